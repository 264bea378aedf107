//! Stepping allocates nothing.

#![allow(unsafe_code)]

use crate::setup::Choice;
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
    let no_source = json!(null);
    let separable_source = json!(["x sin(t)", "0"]);
    let general_source = json!(["0", "exp(x t)"]);
    for integrator in Integrator::ALL {
        for shape in ["square", "annulus"] {
            for source in [&no_source, &separable_source, &general_source] {
                let mesh = json!({ "shape": shape, "n": 12 });
                let changes = json!({ "integrator": integrator, "mesh": mesh, "source": source });
                let mut simulation = simulate(&with(&rough(1), changes.clone()));
                let before = ALLOCATIONS.get();
                assert!(before > 0, "the set-up's allocations were not counted");
                simulation.step(3).unwrap();
                assert_eq!(ALLOCATIONS.get(), before, "{changes}");
            }
        }
    }
}
