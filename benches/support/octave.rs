//! Runs the peer under Octave, by the scripts in `benches/peer`.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::pencils::Pencil;

pub const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Seconds, the number of results, and the largest backward error.
pub type Figures = [f64; 3];

pub fn require_peer() {
    if !env::var_os("MULTIPAREIG")
        .is_some_and(|folder| Path::new(&folder).join("rect_multipareig.m").exists())
    {
        fail("set MULTIPAREIG to the folder that holds MultiParEig's rect_multipareig.m");
    }
}

pub fn time_peer(function: &str, matrices: &Pencil) -> Figures {
    write_matrices(matrices);
    run("time_peer.m", function).try_into().unwrap_or_else(|_| fail(&format!("{function} gave no figures")))
}

/// For `read_matrices.m`.
pub fn write_matrices(matrices: &Pencil) {
    let numbers = matrices.iter().flat_map(|a| {
        let entries = (0..a.ncols()).flat_map(|j| a.col_as_slice(j)).flat_map(|z| [z.re, z.im]);
        [a.nrows() as f64, a.ncols() as f64].into_iter().chain(entries)
    });
    let bytes: Vec<u8> = numbers.flat_map(f64::to_ne_bytes).collect();
    fs::write(Path::new(SCRATCH).join("peer-input"), bytes).unwrap();
}

/// The numbers that a script prints after the word "result".
pub fn run(script: &str, function: &str) -> Vec<f64> {
    result(Command::new("octave"), script, function)
        .unwrap_or_else(|errors| fail(&format!("{function} failed:\n{errors}")))
}

/// The same, unless the script fails or takes longer than this.
pub fn run_within(seconds: f64, script: &str, function: &str) -> Option<Vec<f64>> {
    let mut octave = Command::new("timeout");
    octave.args(["--foreground", "--signal=KILL", &seconds.to_string(), "octave"]);
    let tell = |errors: &String| {
        if let Some(error) = errors.lines().find(|line| line.starts_with("error")) {
            eprintln!("{function} failed with {error}");
        }
    };
    result(octave, script, function).inspect_err(tell).ok()
}

fn result(mut octave: Command, script: &str, function: &str) -> Result<Vec<f64>, String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peer");
    octave.args(["--no-gui", "--quiet", "--norc", "--path"]).arg(&folder).arg(folder.join(script));
    // OpenBLAS does not recognise every processor, and would fall back to slower kernels.
    #[cfg(target_arch = "x86_64")]
    octave.env("OPENBLAS_CORETYPE", if is_x86_feature_detected!("avx512f") { "SkylakeX" } else { "Haswell" });
    octave
        .env("MPENCIL_PEER_INPUT", Path::new(SCRATCH).join("peer-input"))
        .env("MPENCIL_PEER_FUNCTION", function);
    let output = octave.output().unwrap_or_else(|error| fail(&format!("octave cannot be run: {error}")));
    let text = String::from_utf8_lossy(&output.stdout);
    let line = text.lines().find_map(|line| line.strip_prefix("result "));
    line.map(|line| line.split(' ').flat_map(str::parse).collect())
        .ok_or_else(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn fail(message: &str) -> ! {
    eprintln!("{message}");
    std::process::exit(2)
}
