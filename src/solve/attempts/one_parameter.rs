//! The attempts for one parameter, which start from the QZ form.

use itertools::Itertools;

use crate::classify::rank::has_full_rank;
use crate::classify::semisimple;
use crate::linalg::graph::partition;
use crate::linalg::modulus;
use crate::linalg::vector::{ONE, ZERO};
use crate::problem::{Guess, Point, Units};
use crate::refine::newton;
use crate::refine::residuals::errors;
use crate::routes::qz::{Spectrum, tropical_roots};
use crate::solve::effort;
use crate::solve::search::Search;
use crate::{Result, c64};

/// The sine of the angle between two eigenvalues, accurate however small their coordinates are.
fn chord(a: &[c64], b: &[c64]) -> f64 {
    modulus(a[0] * b[1] - a[1] * b[0])
}

impl Search<'_> {
    fn compute_spectrum(&mut self) -> Result<()> {
        if self.spectrum.is_none() {
            self.spectrum = Spectrum::of(self.system, self.context)?;
            if let Some(spectrum) = self.spectrum.as_ref().filter(|_| self.all_guesses.is_empty()) {
                self.all_guesses.clone_from(&spectrum.guesses);
            }
        }
        Ok(())
    }

    /// What is left of the guesses once each entry has taken the nearest, as many as it weighs.
    fn unmatched(&self) -> Vec<Guess> {
        let mut guesses = self.all_guesses.iter().collect_vec();
        let listed = self.ledger.entries().iter().filter(|entry| !entry.is_hidden());
        let places =
            listed.map(|entry| (&entry.point.lambda[..], entry.weight)).sorted_by_key(|place| place.1);
        for (lambda, weight) in places.chain([(&[ZERO, ONE][..], self.ledger.hidden())]) {
            for _ in 0..weight {
                let distances = guesses.iter().map(|guess| chord(&guess.lambda, lambda));
                distances.position_min_by(f64::total_cmp).map(|nearest| guesses.swap_remove(nearest));
            }
        }
        guesses.into_iter().cloned().collect()
    }

    pub fn by_semisimple_clusters(&mut self) -> Result<()> {
        self.compute_spectrum()?;
        let Some(spectrum) = self.spectrum.as_ref().filter(|_| self.system.is_pencil()) else {
            return Ok(());
        };
        let gap = |a: usize, b: usize| chord(&spectrum.guesses[a].lambda, &spectrum.guesses[b].lambda);
        let mut entries = Vec::new();
        partition(spectrum.guesses.len(), gap, |group| {
            if group.iter().any(|&k| gap(k, group[0]) > semisimple::spread(self.system)) {
                return Ok(false);
            }
            self.context.poll()?;
            let point =
                semisimple::point(self.system, &spectrum.guesses[group[0]].lambda, spectrum.bases(group));
            // Infinity may have longer chains, and has a test of its own.
            let point = point.filter(|point| point.lambda[0] != ZERO);
            Ok(point.map(|point| entries.push(self.examiner.entry(point))).is_some())
        })?;
        self.ledger.enter(self.system, entries);
        Ok(())
    }

    pub fn by_staircases(&mut self) -> Result<()> {
        for lambda in [vec![ZERO, ONE], vec![ONE, ZERO]] {
            let on_axis =
                |point: &&Point| point.lambda.iter().zip(&lambda).any(|(a, b)| *a == ZERO && *b == ZERO);
            if self.ledger.open() == 0
                || self.ledger.points().iter().any(on_axis)
                || has_full_rank(self.system.at(&lambda).as_ref(), self.system.size(&lambda))
            {
                continue;
            }
            match self.examiner.at_exactly(lambda, self.ledger.total())? {
                Some(entry) if entry.weight == 1 => self.enter_points(vec![entry.point], true)?,
                entry => self.ledger.enter(self.system, Vec::from_iter(entry)),
            }
        }
        Ok(())
    }

    pub fn by_qz(&mut self) -> Result<()> {
        self.refine_while_fruitful(self.unmatched(), true)
    }

    pub fn by_other_units(&mut self) -> Result<()> {
        for root in tropical_roots(self.system) {
            if self.ledger.open() == 0
                || !self.context.affords(effort::newton(self.system, self.ledger.total()))
            {
                break;
            }
            let (units, scaled) = Units::around(self.system, vec![0, root]);
            let Some(spectrum) =
                (!units.are_even()).then(|| Spectrum::of(&scaled, self.context)).transpose()?.flatten()
            else {
                continue;
            };
            let points = newton::refine(&scaled, spectrum.guesses, 0.1, self.context)?.into_iter();
            let points = points
                .filter(|point| point.simple && !point.clone().snap())
                .map(|point| units.point_back(&scaled, point));
            let new = points.filter(|point| !self.ledger.knows(point)).collect();
            self.enter_points(new, true)?;
        }
        Ok(())
    }

    /// A regular square problem lists all its eigenvalues, whether or not their multiplicities are sure.
    pub fn keep_leads(&mut self) -> Result<()> {
        if self.system.r > 1 || self.examiner.square.whole.is_tall() {
            return Ok(());
        }
        if self.all_guesses.is_empty() {
            crate::solve::memory::reserve(crate::Method::Kronecker, self.system, self.context)?;
            self.compute_spectrum()?;
        }
        let mut leads = Vec::new();
        for Guess { lambda, mut x, .. } in self.unmatched() {
            self.context.poll()?;
            if x.is_empty() {
                x = self.system.null_vectors(&lambda)?;
            }
            self.ledger.mark_gap(&lambda);
            let lead = Point::new(lambda, x);
            leads.extend((!self.system.affine || lead.lambda[0] != ZERO).then_some(lead));
        }
        let errors = errors(self.system, &leads.iter().collect_vec(), self.context)?;
        leads.iter_mut().zip(errors).for_each(|(lead, error)| lead.error = error);
        self.ledger.keep_leads(leads);
        Ok(())
    }
}
