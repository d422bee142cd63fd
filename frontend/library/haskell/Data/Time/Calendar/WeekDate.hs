module Data.Time.Calendar.WeekDate
  ( toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate
  ) where

import Keen.Time.Calendar
