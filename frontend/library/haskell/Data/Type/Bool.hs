module Data.Type.Bool (If, Not, type (&&), type (||)) where

infixr 3 &&
infixr 2 ||

type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

type family Not (a :: Bool) = (result :: Bool) | result -> a where
  Not 'False = 'True
  Not 'True = 'False

type family (a :: Bool) && (b :: Bool) :: Bool where
  'False && _ = 'False
  'True && b = b
  _ && 'False = 'False
  a && 'True = a
  a && a = a

type family (a :: Bool) || (b :: Bool) :: Bool where
  'True || _ = 'True
  'False || b = b
  _ || 'True = 'True
  a || 'False = a
  a || a = a
