//! Largest matchings in a bipartite graph, by augmenting paths.

/// The first of `wanted` that a largest matching leaves without a partner among `count`.
pub fn unmatched(wanted: &[usize], count: usize, linked: &dyn Fn(usize, usize) -> bool) -> Option<usize> {
    fn augment(
        i: usize,
        partners: &mut [Option<usize>],
        seen: &mut [bool],
        linked: &dyn Fn(usize, usize) -> bool,
    ) -> bool {
        (0..partners.len()).any(|j| {
            let free = linked(i, j)
                && !std::mem::replace(&mut seen[j], true)
                && partners[j].is_none_or(|other| augment(other, partners, seen, linked));
            if free {
                partners[j] = Some(i);
            }
            free
        })
    }
    let mut partners = vec![None; count];
    wanted.iter().copied().find(|&i| !augment(i, &mut partners, &mut vec![false; count], linked))
}
