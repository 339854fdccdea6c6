//! Evenly spread points, over which a mean converges far faster than over random ones.

use alloc::{vec, vec::Vec};

use super::{normal_cdf, normal_density};

/// A Korobov lattice: coordinate j of point k is k·aʲ mod n, for a prime n.
///
/// Each multiplier a has the least P₂ error in ten dimensions, with the weights 0.5·0.6ʲ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lattice {
    points: i32,
    multiplier: i32,
}

impl Lattice {
    /// 127 points.
    pub const MEDIUM: Self = Self { points: 127, multiplier: 36 };
    /// 509 points.
    pub const DENSE: Self = Self { points: 509, multiplier: 146 };
    /// 2,039 points.
    pub const DENSEST: Self = Self { points: 2039, multiplier: 177 };

    /// The points as independent standard normal scores, with as many coordinates as `direction`.
    ///
    /// They rise along `direction`, and each has a slice of that to itself. A function that falls
    /// off a cliff in that direction is thus integrated to within half a point's weight.
    pub fn normal_points(self, direction: &[f64]) -> Vec<Vec<f64>> {
        let half = self.points / 2;
        let scores = self.upper_scores();
        let mirror = mirror(direction);
        let point = |mut rank: i32| {
            let mut point = Vec::with_capacity(direction.len());
            for _ in direction {
                point.push(scores[rank.unsigned_abs() as usize].copysign(rank.into()));
                rank = (rank * self.multiplier + half).rem_euclid(self.points) - half;
            }
            let across = 2.0 * dot(&point, &mirror);
            for (score, normal) in point.iter_mut().zip(&mirror) {
                *score -= across * normal;
            }
            point
        };
        (-half..=half).map(point).collect()
    }

    /// The scores at the middles of equally likely slices, from zero up, by Newton's method.
    fn upper_scores(self) -> Vec<f64> {
        let mut score = 0.0;
        let next = |rank: i32| {
            for _ in 0..4 {
                let density = normal_density(score);
                score +=
                    (0.5 + f64::from(rank) / f64::from(self.points) - normal_cdf(score)) / density;
            }
            score
        };
        (0..=self.points / 2).map(next).collect()
    }
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

/// The unit normal of the mirror that turns the first axis into `direction`, or zero if none is needed.
fn mirror(direction: &[f64]) -> Vec<f64> {
    let mut normal = direction.to_vec();
    if let Some(first) = normal.first_mut() {
        *first -= libm::sqrt(dot(direction, direction));
    }
    match libm::sqrt(dot(&normal, &normal)) {
        length if length > 1e-9 => normal.iter().map(|part| part / length).collect(),
        _ => vec![0.0; direction.len()],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_points_have_a_normals_moments_and_rise_along_the_direction() {
        let direction = [-3.0, 0.0, 4.0];
        let points = Lattice::DENSE.normal_points(&direction);
        let mean =
            |of: &dyn Fn(&[f64]) -> f64| points.iter().map(|point| of(point)).sum::<f64>() / 509.0;
        // Each axis's variance, and its covariance with the next, from SciPy's quantiles on this lattice.
        // All are nearer to 1 and 0 than the standard error of as many random points, 0.044 or more.
        let moments = [(0.9766, -0.0051), (0.9975, -0.0358), (1.0183, 0.0061)];
        for (axis, (variance, covariance)) in moments.into_iter().enumerate() {
            assert!(mean(&|point| point[axis]).abs() < 1e-12);
            assert!((mean(&|point| point[axis] * point[axis]) - variance).abs() < 1e-4);
            assert!((mean(&|point| point[axis] * point[(axis + 1) % 3]) - covariance).abs() < 1e-4);
        }
        for (rank, point) in (0..).zip(&points) {
            let share = normal_cdf(dot(point, &direction) / 5.0);
            assert!((share - (f64::from(rank) + 0.5) / 509.0).abs() < 1e-6);
        }
    }
}
