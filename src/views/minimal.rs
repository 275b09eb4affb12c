//! A plant without the states that no input reaches or no output sees. Each zero is decided entry by entry, so units play
//! no part. Some of the plant's own states stay as the coordinates, which keeps the zeros on which relative degrees rest.

use faer::Mat;
use itertools::Itertools;

use crate::linalg::noisy::{Noisy, add_multiple};
use crate::linalg::random::Random;
use crate::precision::{ROUNDING, SHARP, ZERO_WITHIN};

/// By columns.
type Columns = Vec<Vec<Noisy>>;

fn cleaned(mut column: Vec<Noisy>) -> Vec<Noisy> {
    column.iter_mut().filter(|z| z.significance() <= ZERO_WITHIN).for_each(|z| *z = Noisy::default());
    column
}

fn times(matrix: &Columns, rows: usize, x: &[Noisy]) -> Vec<Noisy> {
    let mut sum = vec![Noisy::default(); rows];
    matrix.iter().zip(x).for_each(|(column, factor)| add_multiple(&mut sum, *factor, column));
    sum
}

/// A basis of B, AB, A²B, …. Each vector is 1 in its own place, and 0 in those of the others.
fn reached(a: &Columns, b: &Columns) -> Vec<(usize, Vec<Noisy>)> {
    let (mut basis, mut waiting) =
        (Vec::<(usize, Vec<Noisy>)>::new(), b.iter().cloned().map(cleaned).collect_vec());
    let merit = |z: &Noisy| (z.significance().min(SHARP.recip()).to_bits(), z.value.size().to_bits());
    let remove = |own: &mut Vec<Noisy>, (place, old): &(usize, Vec<Noisy>)| {
        let factor = -own[*place];
        add_multiple(own, factor, old);
        own[*place] = Noisy::default();
    };
    loop {
        let all = (0..waiting.len()).cartesian_product(0..a.len());
        let best = all
            .filter(|&(k, i)| waiting[k][i].significance() > ZERO_WITHIN)
            .max_by_key(|&(k, i)| merit(&waiting[k][i]));
        let Some((k, place)) = best else { break };
        let (pivot, inverse) = (waiting[k].clone(), waiting[k][place].recip());
        let mut new = (place, cleaned(pivot).into_iter().map(|z| z * inverse).collect_vec());
        new.1[place] = Noisy::exact(1.0.into());
        waiting[k] = times(a, a.len(), &new.1);
        basis.iter().for_each(|old| remove(&mut waiting[k], old));
        waiting.iter_mut().chain(basis.iter_mut().map(|old| &mut old.1)).for_each(|own| remove(own, &new));
        basis.push(new);
    }
    basis.into_iter().map(|(place, own)| (place, cleaned(own))).sorted_by_key(|own| own.0).collect()
}

/// A, B and C. `None` if no state goes.
pub fn minimal(given: &[Mat<f64>; 3]) -> Option<[Mat<f64>; 3]> {
    let (random, mut ports) = (Random::new(0), [given[1].ncols(), given[2].nrows()]);
    let noisy =
        |value: &f64| Noisy::new(value.into(), [(); 2].map(|()| random.gaussian(true) * (ROUNDING * value)));
    let [mut a, mut b, mut c]: [Columns; 3] =
        given.each_ref().map(|own| own.col_iter().map(|column| column.iter().map(noisy).collect()).collect());
    // Each pass ends with the transposed plant.
    for _ in 0..2 {
        let basis = reached(&a, &b);
        let [by_a, by_c] = [(&a, a.len()), (&c, ports[1])]
            .map(|(matrix, rows)| basis.iter().map(|(_, x)| cleaned(times(matrix, rows, x))).collect_vec());
        let row = |columns: &Columns, i: usize| columns.iter().map(|column| column[i]).collect_vec();
        [a, c] = [&by_a, &b].map(|own| basis.iter().map(|(place, _)| row(own, *place)).collect());
        (b, ports) = ((0..ports[1]).map(|i| row(&by_c, i)).collect(), [ports[1], ports[0]]);
    }
    let n = a.len();
    let rounded =
        |(own, rows): (Columns, usize)| Mat::from_fn(rows, own.len(), |i, j| own[j][i].value.high.re);
    (n < given[0].nrows()).then(|| [(a, n), (b, n), (c, ports[1])].map(rounded))
}
