//! The physical groups of facets: curves in the plane, and surfaces in a solid.

use super::contents::{Contents, Label};
use crate::mesh::Groups;
use std::collections::BTreeSet;

/// Each line of `$PhysicalNames` but the first is `dimension tag "name"`, as text in any file.
pub fn read_names(section: &[u8], contents: &mut Contents) {
    for line in section.split(|&byte| byte == b'\n' || byte == b'\r') {
        let line = match std::str::from_utf8(line) {
            Ok(text) => text.to_owned(),
            // A script that was saved in a Western code page leaves its bytes in the names.
            Err(_) => line.iter().map(|&byte| char::from(byte)).collect(),
        };
        let Some((numbers, quoted)) = line.split_once('"') else { continue };
        let name = quoted.rsplit_once('"').map_or("", |(name, _)| name);
        let numbers: Vec<_> = numbers.split_whitespace().map(str::parse).collect();
        if let [Ok(dimension), Ok(tag)] = numbers[..]
            && !name.is_empty()
        {
            contents.group_names.insert((dimension, tag), name.into());
        }
    }
}

/// A group without a name goes by its number. `index_of` gives the point that a node has become, and
/// a facet with a node that no cell uses is left out.
pub fn of_facets(contents: &Contents, index_of: &dyn Fn(u64) -> Option<usize>) -> Groups {
    let corner_count = contents.dimension();
    let dimension = corner_count as i64 - 1;
    let mut groups = Groups::new();
    for facet in contents.labelled.iter().filter(|facet| facet.corners.len() == corner_count) {
        let corners: Option<Vec<usize>> = facet.corners.iter().map(|&tag| index_of(tag)).collect();
        let Some(corners) = corners else { continue };
        for tag in group_tags(contents, dimension, facet.label) {
            let name = contents.group_names.get(&(dimension, tag)).cloned();
            groups
                .entry(name.unwrap_or_else(|| tag.to_string()))
                .or_default()
                .push(corners.clone());
        }
    }
    groups
}

fn group_tags(contents: &Contents, dimension: i64, label: Label) -> BTreeSet<i64> {
    let signed: &[i64] = match &label {
        Label::Group(tag) => std::slice::from_ref(tag),
        Label::Entity(tag) => match contents.groups_of_entity.get(&(dimension, *tag)) {
            Some(tags) => tags,
            None => &[],
        },
    };
    let mut tags = BTreeSet::new();
    // A minus sign says that the group has the entity the other way round.
    for tag in signed.iter().filter(|&&tag| tag != 0) {
        tags.insert(tag.saturating_abs());
    }
    tags
}
