module Data.Vector.Fusion.Bundle.Size (Size (..), upperBound) where

data Size = Exact Int | Max Int | Unknown
  deriving (Eq, Show)

upperBound :: Size -> Maybe Int
upperBound size = case size of { Exact n -> Just n; Max n -> Just n; Unknown -> Nothing }
