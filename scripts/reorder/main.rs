//! Rewrites a WebAssembly module in place, so that it does the same and is smaller once gzipped.

mod functions;
mod locals;
mod similarity;

use std::convert::Infallible;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};
use wasm_encoder::reencode;

type Result<T, E = reencode::Error<Infallible>> = std::result::Result<T, E>;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [module] = paths.as_slice() else {
        eprintln!("Usage: hodge-wave-reorder <module>");
        return ExitCode::FAILURE;
    };
    if let Err(error) = reorder(module) {
        eprintln!("{}: {error}", module.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn reorder(module: &Path) -> Result<(), Box<dyn Error>> {
    let renumbered = locals::commonest_first(&fs::read(module)?)?;
    Ok(fs::write(module, functions::similar_together(&renumbered)?)?)
}
