//! The places where a sparse block has entries, and the orderings that keep its factors sparse.

use std::sync::OnceLock;

use faer::Side;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::linalg::lu::{LuSymbolicParams, SymbolicLu, factorize_symbolic_lu};
use faer::sparse::linalg::{SupernodalThreshold, qr};
use faer::sparse::{SymbolicSparseColMat, SymbolicSparseColMatRef};

use crate::linalg::sparse::Sparse;
use crate::{Error, Result};

/// A row with more than this multiple of √n entries is dense, and is taken to be among the last pivots.
const DENSE_ROW: f64 = 10.0;

/// The union of the terms and the diagonal. A sweep keeps it while it stays the same.
pub struct Pattern {
    places: SymbolicSparseColMat<usize>,
    general: OnceLock<Option<Ordering<SymbolicLu<usize>>>>,
    hermitian: OnceLock<Option<Ordering<SymbolicCholesky<usize>>>>,
}

pub struct Ordering<S> {
    pub symbolic: S,
    /// The entries of the factors, and the multiplications that make them, at the most.
    pub fill: f64,
    pub products: f64,
}

fn refused() -> Error {
    Error::OutOfMemory("the ordering of a sparse matrix needs memory that the system refused".into())
}

impl Pattern {
    pub fn of(terms: &[&Sparse]) -> Self {
        let (mut starts, mut rows, mut column) = (vec![0], Vec::new(), Vec::new());
        for j in 0..terms[0].ncols() {
            column.extend(terms.iter().flat_map(|term| term.column(j)).map(|(i, _)| i).chain([j]));
            column.sort_unstable();
            column.dedup();
            rows.append(&mut column);
            starts.push(rows.len());
        }
        let n = starts.len() - 1;
        Self {
            places: SymbolicSparseColMat::new_checked(n, n, starts, None, rows),
            general: OnceLock::new(),
            hermitian: OnceLock::new(),
        }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.places.col_ptr() == other.places.col_ptr() && self.places.row_idx() == other.places.row_idx()
    }

    pub fn entries(&self) -> usize {
        self.places.row_idx().len()
    }

    /// Where an entry of the pattern is stored.
    pub fn place(&self, i: usize, j: usize) -> usize {
        self.places.col_ptr()[j] + self.places.row_idx_of_col_raw(j).partition_point(|&row| row < i)
    }

    pub fn symbolic(&self) -> SymbolicSparseColMatRef<'_, usize> {
        self.places.as_ref()
    }

    /// For an LDLᴴ factorization without pivoting.
    pub fn hermitian(&self) -> Result<&Ordering<SymbolicCholesky<usize>>> {
        let ordering = || {
            let symbolic = factorize_symbolic_cholesky(
                self.symbolic(),
                Side::Lower,
                SymmetricOrdering::Amd,
                Default::default(),
            );
            let symbolic = symbolic.ok()?;
            let products = match symbolic.raw() {
                SymbolicCholeskyRaw::Simplicial(own) => {
                    own.col_ptr().windows(2).map(|ends| ((ends[1] - ends[0]) as f64).powi(2)).sum::<f64>()
                }
                SymbolicCholeskyRaw::Supernodal(own) => {
                    let sizes = own.col_ptr_for_val().windows(2).map(|ends| (ends[1] - ends[0]) as f64);
                    let widths =
                        own.supernode_begin().iter().zip(own.supernode_end()).map(|(a, b)| (b - a) as f64);
                    sizes.zip(widths).map(|(size, width)| size * size / width).sum()
                }
            };
            Some(Ordering { fill: symbolic.len_val() as f64, products: 0.5 * products, symbolic })
        };
        self.hermitian.get_or_init(ordering).as_ref().ok_or_else(refused)
    }

    /// For an LU factorization with row exchanges. Whatever those are, each factor lies within that of AᵀA.
    pub fn general(&self) -> Result<&Ordering<SymbolicLu<usize>>> {
        let ordering = || {
            let n = self.places.ncols();
            let mut by_rows = vec![Vec::new(); n];
            (0..n).for_each(|j| self.places.row_idx_of_col_raw(j).iter().for_each(|&i| by_rows[i].push(j)));
            let is_dense = |row: &Vec<usize>| row.len() as f64 > DENSE_ROW * (n as f64).sqrt();
            let dense = by_rows.iter().filter(|row| is_dense(row)).count();
            let mut settings = LuSymbolicParams::default();
            if dense > 0 {
                // Supernodes are laid out for AᵀA, which one dense row fills.
                settings.supernodal_flop_ratio_threshold = SupernodalThreshold::FORCE_SIMPLICIAL;
                by_rows.iter_mut().filter(|row| is_dense(row)).for_each(Vec::clear);
            }
            let symbolic = factorize_symbolic_lu(self.symbolic(), settings).ok()?;
            let counts = column_counts(&by_rows, &symbolic)?.into_iter().map(|count| (count + dense) as f64);
            let (fill, products) =
                counts.fold((0.0, 0.0), |sums, count| (sums.0 + 2.0 * count, sums.1 + count * count));
            Some(Ordering { symbolic, fill, products })
        };
        self.general.get_or_init(ordering).as_ref().ok_or_else(refused)
    }
}

/// The entries in each column of the Cholesky factor of AᵀA, in the order of the factorization.
fn column_counts(by_rows: &[Vec<usize>], symbolic: &SymbolicLu<usize>) -> Option<Vec<usize>> {
    let (n, order) = (by_rows.len(), Some(symbolic.col_perm()));
    let ends = by_rows.iter().scan(0, |sum, row| {
        *sum += row.len();
        Some(*sum)
    });
    let (starts, columns): (Vec<usize>, _) = ([0].into_iter().chain(ends).collect(), by_rows.concat());
    let transposed = SymbolicSparseColMatRef::new_checked(n, n, &starts, None, &columns);
    let matrix = transposed.transpose().to_col_major().ok()?;
    let scratch = [qr::col_etree_scratch::<usize>(n, n), qr::postorder_scratch::<usize>(n)];
    let scratch =
        faer::dyn_stack::StackReq::any_of(&scratch).or(qr::column_counts_aat_scratch::<usize>(n, n));
    let mut buffer = MemBuffer::try_new(scratch).ok()?;
    let stack = MemStack::new(&mut buffer);
    let [mut parents, mut post, mut counts, mut first] = [(); 4].map(|()| vec![0; n]);
    let tree = qr::col_etree(matrix.as_ref(), order, &mut parents, stack);
    qr::postorder(&mut post, tree, stack);
    qr::column_counts_ata(&mut counts, &mut first, transposed, order, tree, &post, stack);
    Some(counts)
}
