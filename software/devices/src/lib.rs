//! Tessera on real boards, as devices for the driver.
//!
//! ```no_run
//! use tessera_devices::{Host, Location};
//!
//! let location: Location = "serial:/dev/ttyUSB0".parse()?;
//! let device = Host::default().open(&location)?;
//! println!("the memory is at {:#x?}", device.memory());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod common;
mod error;
mod host;
#[cfg(target_os = "linux")]
mod linux;
mod location;
mod serial;

pub use error::OpenError;
pub use host::Host;
pub use location::{Location, LocationError};

// For tests, whose boards are slow. They may change in any release.
#[doc(hidden)]
pub use serial::{Patience, Serial};
