module Statement where

import {-# SOURCE #-} Expression

newtype Statement = Emit Expression

run :: Statement -> [Int]
run (Emit expression) = value expression
