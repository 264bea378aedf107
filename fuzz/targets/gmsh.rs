//! Any bytes as a Gmsh file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match hodge_wave::read_gmsh(bytes) {
        Ok(file) => {
            assert!(file.mesh.triangles.iter().flatten().all(|&i| i < file.mesh.points.len()))
        }
        Err(error) => assert!(error.to_string().len() > 10),
    }
});
