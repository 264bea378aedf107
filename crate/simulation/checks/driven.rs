//! A rule's wave that does not drive the boundary as it was meant to.

use super::Checker;
use crate::simulation::data::Wave;
use crate::simulation::source::Source;
use std::sync::Arc;

impl Checker<'_> {
    pub fn check_wave(&mut self, Wave { u, .. }: &Wave, sources: &[Arc<Source>]) {
        let size = self.largest_size(u);
        if let Some(jump) = self.jump_in_time(u, size) {
            let reason = format!(
                "{jump}, and the rule reads only derivatives of u, which miss that. Let it rise smoothly."
            );
            return self.warn("jump", &u.name, reason);
        }
        // An exact solution may well meet the plain condition, and a rule without facets has its own warning.
        let mut own = sources.iter().filter(|source| source.force.field.name == u.name).peekable();
        if self.data.exact.is_none() && own.peek().is_some() && own.all(|source| source.is_idle()) {
            let reason = "it sends nothing in, since it already meets the rule's condition. A natural \
                          rule takes only some derivatives of u. An open rule lets in a wave that \
                          travels inwards, such as sin(9 (t - x)) on the side x = 0.";
            self.warn("no-effect", &u.name, reason);
        }
    }
}
