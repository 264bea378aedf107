//! Does what `wasm-bindgen --target web --out-dir <folder> <module>` does. That command comes with
//! a test server and an HTTP client, which take most of its time to compile.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = paths.as_slice() else {
        eprintln!("Usage: hodge-wave-bindgen <module> <folder>");
        return ExitCode::FAILURE;
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).typescript(true).omit_default_module_path(false);
    if let Err(error) = bindgen.web(true).and_then(|bindgen| bindgen.generate(folder)) {
        eprintln!("{}: {error:#}", module.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
