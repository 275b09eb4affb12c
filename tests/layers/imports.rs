//! The files that each file of a crate imports from. A name that is passed on counts as its defining file's.
//!
//! Only paths are read. So a method is no import of the file that holds its `impl`.

use std::collections::{BTreeMap, BTreeSet};

use crate::tokens::{is_word, item_length, tokens};

/// A module's path from the crate's root, or any other path.
pub type Path<'a> = Vec<&'a str>;

/// What one file says of others.
#[derive(Default)]
struct File<'a> {
    paths: Vec<Path<'a>>,
    /// The names that it brings into scope, each with what it stands for.
    names: Vec<(&'a str, Path<'a>)>,
    /// The modules that it declares. A name may stand for several files, by `path` attributes.
    children: Vec<(&'a str, &'a str)>,
}

impl<'a> File<'a> {
    /// `depth` counts the inline modules around these tokens.
    fn read(&mut self, mut tokens: &[&'a str], depth: usize) {
        let mut files = Vec::new();
        while !tokens.is_empty() {
            tokens = match tokens {
                ["path", "=", file, ")" | "]", rest @ ..] => {
                    files.push(file.trim_matches('"').trim_end_matches(".rs"));
                    rest
                }
                ["mod", name, ";", rest @ ..] => {
                    files.extend(files.is_empty().then_some(*name));
                    self.children.extend(files.drain(..).map(|file| (*name, file)));
                    rest
                }
                ["mod", _, "{", ..] => {
                    let (module, rest) = tokens.split_at(item_length(tokens));
                    self.read(&module[3..], depth + 1);
                    rest
                }
                ["use", rest @ ..] if rest[0] != "<" => self.read_path(rest, Vec::new(), depth, true),
                [first, "::", ..] if is_word(first) => self.read_path(tokens, Vec::new(), depth, false),
                _ => &tokens[1..],
            }
        }
    }

    /// Reads the rest of a path, or of a tree of them, and returns the tokens after it.
    fn read_path<'t>(
        &mut self,
        mut tokens: &'t [&'a str],
        mut path: Path<'a>,
        depth: usize,
        binds: bool,
    ) -> &'t [&'a str] {
        while let [word, "::", rest @ ..] = tokens {
            path.push(word);
            tokens = rest;
        }
        if tokens[0] == "{" {
            while tokens[0] != "}" && tokens[1] != "}" {
                tokens = self.read_path(&tokens[1..], path.clone(), depth, binds);
            }
            return &tokens[1 + usize::from(tokens[0] != "}")..];
        }
        path.push(tokens[0]);
        // From an inline module, `super` first leads to the file itself.
        path.drain(..path.iter().take(depth).take_while(|word| **word == "super").count());
        let (name, rest) = match tokens {
            [_, "as", name, rest @ ..] if binds => (*name, rest),
            _ => (*path.iter().rfind(|word| **word != "self").unwrap_or(&"self"), &tokens[1..]),
        };
        if binds && path != [name] {
            self.names.push((name, path.clone()));
        }
        self.paths.push(path);
        rest
    }
}

pub struct Crate<'a>(BTreeMap<Path<'a>, File<'a>>);

impl<'a> Crate<'a> {
    /// From each file's name below `src`, with slashes, and its text. Tests are left out.
    pub fn new(sources: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let read = |(name, text): (&'a str, &'a str)| {
            let module =
                name.trim_end_matches(".rs").split('/').filter(|part| *part != "mod" && name != "lib.rs");
            let mut file = File::default();
            file.read(&tokens(text), 0);
            (module.collect::<Path>(), file)
        };
        let all = Self(sources.into_iter().map(read).collect());
        let declared = |module: &Path| {
            let by_parent =
                |k: usize| all.0[&module[..k]].children.iter().any(|(_, file)| *file == module[k]);
            !module.contains(&"tests") && (0..module.len()).all(by_parent)
        };
        let kept: BTreeSet<Path> = all.0.keys().filter(|module| declared(module)).cloned().collect();
        Self(all.0.into_iter().filter(|(module, _)| kept.contains(module)).collect())
    }

    /// Each module with each that it imports from.
    pub fn imports(&self) -> BTreeSet<(Path<'a>, Path<'a>)> {
        let of_file = |(module, file): (&Path<'a>, &File<'a>)| {
            let homes = file.paths.iter().flat_map(|path| self.follow(module, path));
            homes.filter(|home| home != module).map(|home| (module.clone(), home)).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(of_file).collect()
    }

    /// The modules that define what a path names, as it is written in `module`. Another crate's path has none.
    fn follow(&self, module: &[&'a str], path: &[&'a str]) -> Vec<Path<'a>> {
        let (file, first) = (&self.0[module], path[0]);
        let is_ours = matches!(first, "crate" | "self" | "super")
            || first.starts_with(char::is_uppercase)
            || file.children.iter().any(|(name, _)| *name == first)
            || file.names.iter().any(|(name, path)| *name == first && path[0] != first);
        if is_ours { self.homes(module, path) } else { Vec::new() }
    }

    /// The same for the rest of a path that has led to `module`. To name a module imports nothing from it.
    fn homes(&self, module: &[&'a str], path: &[&'a str]) -> Vec<Path<'a>> {
        let (Some(file), Some((&first, rest))) = (self.0.get(module), path.split_first()) else {
            return Vec::new();
        };
        let children = file.children.iter().filter(|(name, _)| *name == first).collect::<Vec<_>>();
        // A function may have the name of a module, but only a module's has more after it.
        let names = file.names.iter().filter(|(name, _)| *name == first);
        let names = names.filter(|_| children.is_empty() || rest.is_empty()).collect::<Vec<_>>();
        match first {
            "crate" => self.homes(&[], rest),
            "self" => self.homes(module, rest),
            "super" => self.homes(&module[..module.len() - 1], rest),
            "*" => panic!("a `*` hides what is imported from {module:?}; name each item"),
            _ if !names.is_empty() => {
                names.iter().flat_map(|(_, path)| self.follow(module, &[path, rest].concat())).collect()
            }
            _ if !children.is_empty() => children
                .iter()
                .flat_map(|(_, child)| self.homes(&[module, &[child]].concat(), rest))
                .collect(),
            _ => vec![module.to_vec()],
        }
    }
}
