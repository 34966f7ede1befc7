//! Exact products and quotients of factorials, without ever dividing a big number.

use super::limits::CountError;
use num_bigint::BigUint;

/// An integer, held as powers of factorials times other factors.
pub(crate) struct Product {
    /// The exponent of `k!` at index `k`.
    factorials: Vec<i64>,
    factors: Vec<BigUint>,
}

impl Product {
    /// The number 1, with room for the factorials up to `largest!`.
    pub fn one(largest: usize) -> Self {
        Self {
            factorials: vec![0; largest + 1],
            factors: Vec::new(),
        }
    }

    pub fn multiply(&mut self, factor: BigUint) {
        self.factors.push(factor);
    }

    pub fn multiply_factorial(&mut self, k: usize) {
        self.factorials[k] += 1;
    }

    pub fn divide_factorial(&mut self, k: usize) {
        self.factorials[k] -= 1;
    }

    /// Multiplies out, unless the result would have too many digits.
    pub fn value(mut self) -> Result<BigUint, CountError> {
        let powers = prime_powers(self.factorials);
        let of_powers =
            (powers.iter()).map(|&(prime, power)| f64::from(power) * (prime as f64).log2());
        let of_factors = self.factors.iter().map(|factor| factor.bits() as f64);
        let digits = (of_powers.chain(of_factors).sum::<f64>() * 2_f64.log10()).ceil() as u64;
        if digits > CountError::MAX_DIGITS {
            return Err(CountError::TooManyDigits(digits));
        }
        let raise = |(prime, power)| BigUint::from(prime).pow(power);
        self.factors.extend(powers.into_iter().map(raise));
        Ok(balanced_product(&self.factors))
    }
}

/// Turns the exponents of factorials into those of integers, and these into those of primes.
fn prime_powers(mut exponents: Vec<i64>) -> Vec<(usize, u32)> {
    let end = exponents.len();
    for k in (1..end).rev() {
        exponents[k - 1] += exponents[k];
    }
    let mut divisors = vec![None; end];
    for divisor in (2..end).take_while(|divisor| divisor * divisor < end) {
        for multiple in (divisor * divisor..end).step_by(divisor) {
            divisors[multiple] = Some(divisor);
        }
    }
    let mut powers = Vec::new();
    for k in (2..end).rev() {
        if let Some(divisor) = divisors[k] {
            exponents[divisor] += exponents[k];
            exponents[k / divisor] += exponents[k];
        } else if exponents[k] != 0 {
            powers.push((
                k,
                exponents[k].try_into().expect("the product is an integer"),
            ));
        }
    }
    powers
}

/// Factors of like size make the fast multiplication methods pay.
fn balanced_product(factors: &[BigUint]) -> BigUint {
    if factors.len() <= 2 {
        return factors.iter().product();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    balanced_product(left) * balanced_product(right)
}
