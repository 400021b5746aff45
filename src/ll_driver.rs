//! The predictive driver.
