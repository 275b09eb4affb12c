//! Rust source as a list of words and marks, without its comments and its tests.

/// A string is one token, which keeps its quotes. `::` is one too.
pub fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        if text.is_empty() {
            return without_tests(&tokens);
        }
        let (token, rest) = text.split_at(first_length(text));
        if !token.starts_with("//") && !token.starts_with("/*") {
            tokens.push(token);
        }
        text = rest;
    }
}

pub fn is_word(token: &str) -> bool {
    token.chars().all(in_word)
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The bytes of the first token or comment.
fn first_length(text: &str) -> usize {
    let through =
        |start: usize, end: &str| text[start..].find(end).map_or(text.len(), |at| start + at + end.len());
    let hashes = text.strip_prefix('r').map_or("", |rest| rest.split('"').next().unwrap());
    match text.chars().take(3).collect::<Vec<_>>()[..] {
        ['/', '/', ..] => through(2, "\n"),
        ['/', '*', ..] => through(2, "*/"),
        [':', ':', ..] => 2,
        ['\'', '\\', _] => through(3, "'"),
        ['\'', c, '\''] => 2 + c.len_utf8(),
        ['r', '"' | '#', ..] if hashes.chars().all(|c| c == '#') => {
            through(2 + hashes.len(), &format!("\"{hashes}"))
        }
        ['"', ..] => {
            let mut escaped = false;
            let ends = |c: char| {
                let ends = c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                ends
            };
            text[1..].find(ends).expect("the string ends") + 2
        }
        [c, ..] if !in_word(c) => c.len_utf8(),
        _ => text.find(|c| !in_word(c)).unwrap_or(text.len()),
    }
}

/// The number of tokens up to the `;` or `}` that ends the first item.
pub fn item_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    let ends = |token: &&str| {
        depth += i32::from(matches!(*token, "{" | "[" | "(")) - i32::from(matches!(*token, "}" | "]" | ")"));
        depth < 0 || (depth == 0 && matches!(*token, ";" | "}"))
    };
    tokens.iter().position(ends).map_or(tokens.len(), |last| last + 1)
}

fn without_tests<'a>(mut tokens: &[&'a str]) -> Vec<&'a str> {
    let mut kept = Vec::new();
    loop {
        match tokens {
            [] => return kept,
            ["#", "[", "cfg", "(", "test", ")", "]", item @ ..] if is_module_or_import(item) => {
                tokens = &item[item_length(item)..];
            }
            [first, rest @ ..] => {
                kept.push(*first);
                tokens = rest;
            }
        }
    }
}

fn is_module_or_import(item: &[&str]) -> bool {
    item.iter()
        .take_while(|token| !matches!(**token, ";" | "{" | ","))
        .any(|token| matches!(*token, "mod" | "use"))
}
