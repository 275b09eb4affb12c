//! Link options for the shared library, and the target's name for the tests that compile C.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=MPENCIL_TARGET={}", env::var("TARGET").unwrap_or_default());
    match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // Threads that have called the library hold destructors inside it, so dlclose must not unmap it.
        Ok("linux") => println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete"),
        // The default is the path that it is built at, where every program would then look for it.
        Ok("macos") => println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libmpencil.dylib"),
        _ => {}
    }
}
