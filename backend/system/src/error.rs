//! Failures, classified and worded as GHC does.

use std::io;

use crate::Failure;

#[derive(Clone, Copy)]
pub(crate) enum Error {
    Own(Failure, &'static str),
    Os(i32),
}

pub(crate) type Answer<T = i64> = Result<T, Error>;

pub(crate) const END_OF_FILE: Error = Error::Own(Failure::Eof, "");

pub(crate) fn illegal<T>(description: &'static str) -> Answer<T> {
    Err(Error::Own(Failure::IllegalOperation, description))
}

pub(crate) fn invalid<T>(description: &'static str) -> Answer<T> {
    Err(Error::Own(Failure::InvalidArgument, description))
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.raw_os_error().map_or(Error::Own(Failure::InvalidArgument, "Invalid argument"), Error::Os)
    }
}

impl Error {
    pub fn failure(self) -> Failure {
        // The numbers are Linux's.
        match self {
            Error::Own(failure, _) => failure,
            Error::Os(2 | 3 | 6) => Failure::NoSuchThing,
            Error::Os(1 | 13 | 27 | 30 | 122) => Failure::PermissionDenied,
            Error::Os(5) => Failure::HardwareFault,
            Error::Os(9 | 22 | 36 | 40 | 84) => Failure::InvalidArgument,
            Error::Os(7 | 11 | 12 | 23 | 24 | 28 | 31) => Failure::ResourceExhausted,
            Error::Os(16 | 26) => Failure::ResourceBusy,
            Error::Os(17) => Failure::AlreadyExists,
            Error::Os(18 | 19 | 29 | 38 | 95) => Failure::UnsupportedOperation,
            Error::Os(20 | 21) => Failure::InappropriateType,
            Error::Os(39) => Failure::UnsatisfiedConstraints,
            Error::Os(25) => Failure::IllegalOperation,
            Error::Os(32 | 104 | 116) => Failure::ResourceVanished,
            Error::Os(_) => Failure::OtherError,
        }
    }

    pub fn errno(self) -> i32 {
        if let Error::Os(errno) = self { errno } else { 0 }
    }

    pub fn description(self) -> String {
        match self {
            Error::Own(_, description) => description.into(),
            Error::Os(errno) => {
                let text = io::Error::from_raw_os_error(errno).to_string();
                text.split(" (os error").next().unwrap_or_default().into()
            }
        }
    }
}
