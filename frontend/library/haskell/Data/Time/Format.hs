module Data.Time.Format
  ( FormatTime, formatTime, ParseTime, parseTimeM, parseTimeOrError, readSTime, readPTime, TimeLocale (..)
  , defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  ) where

import Keen.Time.Format
import Keen.Time.Parse
