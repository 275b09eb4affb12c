//! The paper's operators on two matrices.

use super::arguments::{Layout, size};
use super::buffer::Buffer;
use super::guard::guard;
use super::mpencil_complex;
use crate::Error;
use crate::kronecker::{self, Block, delta_shape};

/// Delta = A0 (x) A1 - A1 (x) A0, where (x) is the Kronecker product: m^2 x n^2.
pub const MPENCIL_COMMUTATOR: i32 = 0;
/// Its block V Delta U^T: m(m+1)/2 x n(n-1)/2.
pub const MPENCIL_COMMUTATOR_12: i32 = 1;
/// Its block U Delta V^T: m(m-1)/2 x n(n+1)/2. It has full column rank exactly when Delta has.
pub const MPENCIL_COMMUTATOR_21: i32 = 2;
/// Delta~ = A0 (x) A1 + A1 (x) A0: m^2 x n^2.
pub const MPENCIL_ANTICOMMUTATOR: i32 = 3;
/// Its block V Delta~ V^T: m(m+1)/2 x n(n+1)/2.
pub const MPENCIL_ANTICOMMUTATOR_11: i32 = 4;
/// Its block U Delta~ U^T: m(m-1)/2 x n(n-1)/2.
pub const MPENCIL_ANTICOMMUTATOR_22: i32 = 5;

/// The Kronecker commutator or anti-commutator of two m x n matrices, or one of their blocks.
///
/// kind is one of MPENCIL_COMMUTATOR* and MPENCIL_ANTICOMMUTATOR*. result gets rows x columns entries,
/// column-major and packed; capacity counts the entries that it has room for. If result is NULL, only *rows
/// and *columns are set, and a0 and a1 are not read. An error writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_commutator(
    m: i64,
    n: i64,
    a0: *const mpencil_complex,
    a1: *const mpencil_complex,
    lda: i64,
    kind: i32,
    result: *mut mpencil_complex,
    capacity: i64,
    rows: *mut i64,
    columns: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let block = match kind {
            MPENCIL_COMMUTATOR | MPENCIL_ANTICOMMUTATOR => None,
            MPENCIL_COMMUTATOR_12 => Some(Block::Commutator12),
            MPENCIL_COMMUTATOR_21 => Some(Block::Commutator21),
            MPENCIL_ANTICOMMUTATOR_11 => Some(Block::Anticommutator11),
            MPENCIL_ANTICOMMUTATOR_22 => Some(Block::Anticommutator22),
            _ => {
                let allowed = "one of MPENCIL_COMMUTATOR* and MPENCIL_ANTICOMMUTATOR*, from 0 to 5";
                return Err(Error::InvalidArgument(format!("kind is {kind}; it must be {allowed}")));
            }
        };
        let (height, width) = (size(m, "m")?, size(n, "n")?);
        let shape =
            block.map_or_else(|| delta_shape(height, width, 2), |block| block.shape(height, width))?;
        Buffer { name: "result", data: result, capacity, rows, columns }.fill(shape, 1, || {
            let layout = Layout::new(m, n, lda)?;
            let (a0, a1) = (layout.matrix(a0, "a0")?, layout.matrix(a1, "a1")?);
            Ok(vec![match block {
                Some(block) => kronecker::block(a0, a1, block)?,
                None if kind == MPENCIL_COMMUTATOR => kronecker::commutator(a0, a1)?,
                None => kronecker::anticommutator(a0, a1)?,
            }])
        })
    })
}
