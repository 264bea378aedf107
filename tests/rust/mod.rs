//! The laws of the method. Those in the first group also run as WebAssembly in a browser.

mod formulas;
mod gmsh;
mod inputs;
mod models;
mod reference;
mod sharing;
mod spellings;
mod support;

#[cfg(not(target_arch = "wasm32"))]
#[path = "."]
mod native {
    mod allocation;
    mod boundaries;
    mod closures;
    mod complex;
    mod conservation;
    mod convergence;
    mod curved;
    mod curved_meshes;
    mod curved_pictures;
    mod definitions;
    mod dispersion;
    mod domains;
    mod driven;
    mod elements;
    mod energy_field;
    mod factors;
    mod frames;
    mod frequencies;
    mod integrators;
    mod lab;
    mod library;
    mod losses;
    mod materials;
    mod media;
    mod modal;
    mod modes;
    mod nodal;
    mod periodic;
    mod pictures;
    mod properties;
    mod refinement;
    mod refusals;
    mod restart;
    mod round_off;
    mod sample;
    mod sheets;
    mod sketches;
    mod solid_pictures;
    mod sources;
    mod steps;
    mod surface_pictures;
    mod surface_warnings;
    mod surfaces;
    mod vtu;
    mod warnings;
}

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
