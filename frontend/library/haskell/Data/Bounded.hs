module Data.Bounded (Bounded (..)) where
