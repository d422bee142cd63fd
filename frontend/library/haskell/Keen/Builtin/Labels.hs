{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What @record.field@ and @#label@ are translated to.
module Keen.Builtin.Labels where

-- | The compiler supplies an instance for each field of each record.
class HasField name record a | name record -> a where
  getField :: record -> a

class IsLabel name a where
  fromLabel :: a
