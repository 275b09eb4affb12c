//! The examples of docs/applications.md print what the page shows.

#[allow(dead_code, reason = "the C tests use the rest")]
#[path = "../c_programs/program.rs"]
mod program;

use std::fs;

use program::{Program, root, scratch};

#[test]
fn each_worked_example_prints_what_the_page_shows() {
    let page = fs::read_to_string(root().join("docs/applications.md")).unwrap();
    let blocks =
        |language: &str| page.split("```").filter_map(|part| part.strip_prefix(language)).collect::<Vec<_>>();
    let (examples, outputs) = (blocks("c\n"), blocks("text\n"));
    assert_eq!((examples.len(), outputs.len()), (3, 3));
    for (example, output) in examples.into_iter().zip(outputs) {
        let source = scratch("applications_manual.c");
        fs::write(
            &source,
            format!("#include <stdio.h>\n#include \"mpencil.h\"\nint main(void) {{\n{example}}}\n"),
        )
        .unwrap();
        assert_eq!(Program::new(source).run(&[]), output);
    }
}
