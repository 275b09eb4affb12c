//! `include/mpencil.h` is what cbindgen makes of `src/ffi`. With `MPENCIL_WRITE_HEADER` set, it is written.

use std::path::Path;
use std::{env, fs};

fn generate() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut text = Vec::new();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs"));
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}

#[test]
fn the_committed_header_is_current() {
    let (path, text) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("include/mpencil.h"), generate());
    if env::var_os("MPENCIL_WRITE_HEADER").is_some() {
        fs::write(&path, &text).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == text, "include/mpencil.h is stale; run `make header`");
}

#[test]
fn every_constant_type_field_and_function_has_a_comment() {
    let text = generate();
    let (mut previous, mut in_struct, mut items) = ("", false, 0);
    for line in text.lines().skip_while(|line| !line.starts_with("#endif")) {
        let declares = line.starts_with("#define MPENCIL_")
            || line.starts_with("typedef struct")
            || (!line.starts_with([' ', '}']) && line.contains("mpencil_") && line.contains('('))
            || (in_struct && line.starts_with("    ") && line.ends_with(';'));
        assert!(!declares || previous.trim() == "*/", "no comment on `{line}`");
        items += usize::from(declares);
        in_struct = line.starts_with("typedef struct") || (in_struct && !line.starts_with('}'));
        previous = line;
    }
    assert!(items > 50, "only {items} items were recognised");
}
