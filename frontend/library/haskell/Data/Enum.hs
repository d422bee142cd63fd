module Data.Enum (Enum (..), Bounded (..), enumerate) where

enumerate :: (Enum a, Bounded a) => [a]
enumerate = [minBound .. maxBound]
