//! Answers in the forms that a table or a plot needs.

use mpencil::faer::Mat;
use mpencil::views::{self, Points};
use mpencil::{Block, Equation, Error, Options, c64};

/// The equation of a curve with these terms, each the powers of λ1 and λ2 and a coefficient.
fn equation(terms: &[([u32; 2], f64)]) -> Equation {
    let ones = [0; 3].map(|_| Mat::full(1, 1, c64::ONE));
    let line = mpencil::solve(&ones.each_ref().map(Mat::as_ref), &Options::default()).unwrap();
    let mut equation = line.components[0].equation.clone().unwrap();
    let degree = terms.iter().map(|([i, j], _)| i + j).max().unwrap();
    equation.exponents = terms.iter().map(|&([i, j], _)| vec![degree - i - j, i, j]).collect();
    equation.coefficients = terms.iter().map(|&(_, c)| c.into()).collect();
    equation
}

/// The ellipse ((λ1 − 3) / 2)² + λ2² = 1.
const ELLIPSE: [([u32; 2], f64); 4] = [([2, 0], 1.0), ([1, 0], -6.0), ([0, 2], 4.0), ([0, 0], 5.0)];

fn lines(found: &Points) -> Vec<&[Vec<f64>]> {
    assert!(found.points.last().is_none_or(|point| point.iter().all(|x| x.is_nan())));
    found.points.split(|point| point[0].is_nan()).filter(|line| !line.is_empty()).collect()
}

fn spans(points: &[Vec<f64>], expected: &[[f64; 2]], within: f64) -> bool {
    expected.iter().enumerate().all(|(axis, [low, high])| {
        let values = || points.iter().map(|point| point[axis]);
        (values().fold(f64::MAX, f64::min) - low).abs() <= within
            && (values().fold(f64::MIN, f64::max) - high).abs() <= within
    })
}

#[test]
fn a_branch_that_is_absent_or_at_infinity_is_no_number() {
    let [two, three, infinite] = [[1.0, 2.0], [2.0, 6.0], [0.0, 1.0]].map(|lambda| lambda.map(c64::from));
    let steps = [vec![(1, &two[..]), (0, &three[..])], vec![], vec![(0, &infinite[..]), (2, &two[..])]];
    let table = views::branch_table(&steps, 1).unwrap();
    let known = |i, j| Some(table[(i, j)]).filter(|z: &c64| !(z.re.is_nan() && z.im.is_nan())).map(|z| z.re);
    let rows = [0, 1, 2].map(|i| [0, 1, 2].map(|j| known(i, j)));
    assert_eq!(table.shape(), (3, 3));
    assert_eq!(rows, [[Some(3.0), Some(2.0), None], [None; 3], [None, None, Some(2.0)]]);
    assert!(matches!(views::branch_table(&steps, 2), Err(Error::InvalidArgument(_))));
    assert!(matches!(views::branch_table(&[vec![(usize::MAX, &two[..])]], 1), Err(Error::TooLarge(_))));
}

#[test]
fn a_direct_term_adds_a_multiple_of_the_denominator() {
    let found = views::transfer_function(&[1.0, 4.0, 1.0, 3.0, 2.0], 0.5).unwrap();
    assert_eq!(found, [vec![0.5, 2.5, 5.0], vec![1.0, 3.0, 2.0]]);
    assert!(views::transfer_function(&[1.0, 4.0], 0.0).is_err());
}

#[test]
fn an_ellipse_is_one_closed_line_of_short_steps() {
    let found = views::plane_curve_points(&equation(&ELLIPSE), [[0.0, 6.0], [-2.0, 2.0]]).unwrap();
    let [line] = lines(&found)[..] else { panic!("{} lines", lines(&found).len()) };
    assert!(line.first() == line.last() && spans(line, &[[1.0, 5.0], [-1.0, 1.0]], 1e-4));
    assert!(line.iter().all(|p| (((p[0] - 3.0) / 2.0).hypot(p[1]) - 1.0).abs() < 1e-4));
    assert!(line.windows(2).all(|p| (p[0][0] - p[1][0]).hypot(p[0][1] - p[1][1]) < 0.02));
}

#[test]
fn the_arms_of_a_hyperbola_stay_apart_where_they_share_a_cell() {
    for sign in [1.0, -1.0] {
        let hyperbola = equation(&[([1, 1], 1.0), ([0, 0], sign * 1e-7)]);
        let found = views::plane_curve_points(&hyperbola, [[-1.002, 0.998]; 2]).unwrap();
        let in_one_quadrant = |line: &&[Vec<f64>]| line.iter().all(|p| p[0] * line[0][0] > 0.0);
        assert!(lines(&found).len() == 2 && lines(&found).iter().all(in_one_quadrant));
    }
}

#[test]
fn a_curve_without_a_real_branch_has_no_points_whatever_its_phase() {
    let (limits, mut turned) = ([[-1.0, 7.0], [-2.0, 2.0]], equation(&ELLIPSE));
    let count = |equation: &Equation| views::plane_curve_points(equation, limits).unwrap().points.len();
    turned.coefficients.iter_mut().for_each(|c| *c *= c64::I);
    assert_eq!(count(&turned), count(&equation(&ELLIPSE)));
    turned.coefficients[0] += 1.0;
    assert_eq!(count(&turned), 0);
    assert_eq!(views::plane_curve_landmarks(&turned, &Options::default()), Ok(Points::default()));
    for sign in [1.0, -1.0] {
        assert_eq!(count(&equation(&[([2, 0], sign), ([0, 2], sign)])), 0);
    }
}

#[test]
fn landmarks_span_a_loop_and_leave_out_a_distant_turn() {
    let mut options = Options::default();
    options.wanted = Some(1);
    let closed = views::plane_curve_landmarks(&equation(&ELLIPSE), &options).unwrap();
    assert!(!closed.cropped && spans(&closed.points, &[[1.0, 5.0], [-1.0, 1.0]], 1e-10));

    // λ2 = (t² − 1)(t² − 4)(1 − t/1000) in t = λ1 has a turn near t = 800.
    let powers = [4.0, -4e-3, -5.0, 5e-3, 1.0, -1e-3];
    let terms: Vec<_> = (0..).zip(powers).map(|(i, c)| ([i, 0], c)).chain([([0, 1], -1.0)]).collect();
    let open = views::plane_curve_landmarks(&equation(&terms), &options).unwrap();
    assert!(open.cropped && open.points.len() >= 3 && open.points.iter().all(|p| p[0].abs() < 10.0));
}

#[test]
fn slices_trace_the_curve_in_which_a_plane_cuts_a_cylinder() {
    let [zero, one, minus] = [0.0, 1.0, -1.0].map(|value| Mat::full(1, 1, c64::from(value)));
    let (zero, one, minus) = (zero.as_ref(), one.as_ref(), minus.as_ref());
    let cylinder = Block::polynomial(&[vec![0, 0, 0], vec![2, 0, 0], vec![0, 2, 0]], &[minus, one, one]);
    let (blocks, options) = ([cylinder, Block::pencil(&[one, one, zero, minus])], Options::default());
    let on_it = |p: &Vec<f64>| (p[0].hypot(p[1]) - 1.0).abs() < 1e-7 && (p[2] - p[0] - 1.0).abs() < 1e-7;

    let half = views::space_curve_points(&blocks, &[[0.0, 2.0], [-2.0, 2.0], [-3.0, 3.0]], &options).unwrap();
    assert!(
        half.points.iter().all(on_it) && spans(&half.points, &[[0.0, 1.0], [-1.0, 1.0], [1.0, 2.0]], 0.01)
    );
    let witness = [1.0, 0.6, 0.8, 1.6].map(c64::from);
    let whole = views::space_curve_landmarks(&blocks, 3, &[&witness], &options).unwrap();
    assert!(
        whole.points.iter().all(on_it) && spans(&whole.points, &[[-1.0, 1.0], [-1.0, 1.0], [0.0, 2.0]], 0.01)
    );
}
