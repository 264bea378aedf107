//! Counts what is allocated. Stepping allocates nothing.

#![allow(unsafe_code)]

use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::json;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use strum::VariantArray;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    /// The bytes that this thread has taken less those that it has freed, and the most that they were.
    static BYTES: Cell<isize> = const { Cell::new(0) };
    static MOST_BYTES: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes on unchanged to the system's allocator, and the counter does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        BYTES.set(BYTES.get() + layout.size() as isize);
        MOST_BYTES.set(MOST_BYTES.get().max(BYTES.get()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of some `work`, and the most bytes that it held at one time.
pub fn with_peak_bytes<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = BYTES.get();
    MOST_BYTES.set(before);
    let result = work();
    (result, (MOST_BYTES.get() - before) as usize)
}

#[test]
fn stepping_allocates_nothing() {
    let meshes = [("square", 12), ("annulus", 12), ("cube", 2), ("shell", 2)];
    for (shape, n) in meshes {
        let wave = if SOLIDS.contains(&shape) { rough_solid(2) } else { rough(1) };
        let setup = with(&wave, json!({ "mesh": { "shape": shape, "n": n } }));
        let no_source = json!(null);
        let separable_source = json!(k_form(&setup, "x sin(t)", "0"));
        let general_source = json!(k_form(&setup, "0", "exp(x t)"));
        for integrator in Integrator::VARIANTS {
            let cases = [
                (&no_source, json!("essential")),
                (&separable_source, json!("essential")),
                (&general_source, json!("essential")),
                (&separable_source, json!("open")),
                (&no_source, json!([{ "kind": "open", "u": general_source }])),
            ];
            for (source, boundary) in cases {
                let changes =
                    json!({ "integrator": integrator, "source": source, "boundary": boundary });
                let setup = with(&setup, changes);
                let mut simulation = simulate(&setup);
                let before = ALLOCATIONS.get();
                assert!(before > 0, "the set-up's allocations were not counted");
                simulation.step(3).unwrap();
                assert_eq!(ALLOCATIONS.get(), before, "{setup}");
            }
        }
    }
}
