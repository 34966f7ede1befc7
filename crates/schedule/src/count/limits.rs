//! What a count may cost.

/// The limit that a count would pass.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CountError {
    /// The number is too long.
    #[error("the number has about {0} digits, and the limit is {max}", max = Self::MAX_DIGITS)]
    TooManyDigits(u64),
    /// The precedences are too tangled.
    #[error("it takes more than the limit of {max} steps", max = Self::MAX_STEPS)]
    TooManySteps,
}

impl CountError {
    pub(crate) const MAX_DIGITS: u64 = 500_000;
    const MAX_STEPS: usize = 100_000_000;
}

/// The steps that are left. A step is about one machine word read or written.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn full() -> Self {
        Self(CountError::MAX_STEPS)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), CountError> {
        self.0 = self.0.checked_sub(steps).ok_or(CountError::TooManySteps)?;
        Ok(())
    }
}
