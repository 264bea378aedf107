//! Stepping allocates nothing.

#![allow(unsafe_code)]

use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::json;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on unchanged to the system's allocator, and the counter does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn stepping_allocates_nothing() {
    for (integrator, _) in Integrator::NAMES {
        for shape in ["square", "annulus"] {
            for source in [json!(null), json!(["x sin(t)", "0"]), json!(["0", "exp(x t)"])] {
                let changes = json!({ "integrator": integrator, "mesh": { "shape": shape, "n": 12 }, "source": source });
                let mut simulation = simulate(&with(&rough(1), changes.clone()));
                let before = ALLOCATIONS.get();
                simulation.step(3).unwrap();
                assert!(before > 0 && ALLOCATIONS.get() == before, "{changes}");
            }
        }
    }
}
