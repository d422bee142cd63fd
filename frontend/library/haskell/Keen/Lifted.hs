-- | 'Eq', 'Ord', 'Show' and 'Read' for type constructors, and their instances for the basic types.
module Keen.Lifted where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Keen.Read
import Keen.Show (showListWith)
import Keen.Types (NonEmpty (..), Proxy (..))
import Prelude

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one list = readPrec_to_S (liftReadPrec (ReadPrec one) (anywhere list))
  liftReadList one list = readListWith (liftReadsPrec one list 0)
  liftReadPrec one list = ReadPrec (liftReadsPrec (readPrec_to_S one) (atTop list))
  liftReadListPrec one list = anywhere (liftReadList (readPrec_to_S one) (atTop list))

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs = readPrec_to_S (liftReadPrec2 (ReadPrec a) (anywhere as) (ReadPrec b) (anywhere bs))
  liftReadList2 a as b bs = readListWith (liftReadsPrec2 a as b bs 0)
  liftReadPrec2 a as b bs = ReadPrec (liftReadsPrec2 (readPrec_to_S a) (atTop as) (readPrec_to_S b) (atTop bs))
  liftReadListPrec2 a as b bs = anywhere (liftReadList2 (readPrec_to_S a) (atTop as) (readPrec_to_S b) (atTop bs))

anywhere :: ReadS a -> ReadPrec a
anywhere reader = ReadPrec (const reader)

atTop :: ReadPrec a -> ReadS a
atTop reader = readPrec_to_S reader 0

-- * Writing instances

readData :: ReadPrec a -> ReadPrec a
readData constructors = parens (prec 10 constructors)

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make = expectWord name >> make <$> step field

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make = readUnaryWith first name make <*> step second

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name context x = showParen (context > 10) (showString name . showChar ' ' . field 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name context x y =
  showParen (context > 10) (showString name . showChar ' ' . first 11 x . showChar ' ' . second 11 y)

-- | Shows a constructor whose field is @f (g a)@, given that field.
showsNested :: (Show1 f, Show1 g) => String -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f (g a) -> ShowS
showsNested name one list = showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) name

readNested :: (Read1 f, Read1 g) => String -> (f (g a) -> t) -> ReadPrec a -> ReadPrec [a] -> ReadPrec t
readNested name make one list =
  readData (readUnaryWith (liftReadPrec (liftReadPrec one list) (liftReadListPrec one list)) name make)

-- * Instances

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ a b = null a && null b

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ a b = compare (length a) (length b)

instance Show1 Maybe where
  liftShowsPrec one _ context = maybe (showString "Nothing") (showsUnaryWith one "Just" context)

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectWord "Nothing") +++ readData (readUnaryWith one "Just" Just)

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Read1 [] where
  liftReadPrec _ list = list

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one list context (x :| xs) = showParen (context > 5) (one 6 x . showString " :| " . list xs)

instance Read1 NonEmpty where
  liftReadPrec one list = parens (prec 5 ((:|) <$> step one <* expectWord ":|" <*> list))

instance Eq2 (,) where
  liftEq2 first second (a, b) (c, d) = first a c && second b d

instance Ord2 (,) where
  liftCompare2 first second (a, b) (c, d) = first a c <> second b d

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showParen True (first 0 a . showChar ',' . second 0 b)

instance Read2 (,) where
  liftReadPrec2 first _ second _ = anywhere (readTuple (atTop ((,) <$> first <* expectWord "," <*> second)))

instance Eq2 Either where
  liftEq2 left right a b = either (\x -> either (left x) (const False) b) (\x -> either (const False) (right x) b) a

instance Ord2 Either where
  liftCompare2 left right a b = either (\x -> either (left x) (const LT) b) (\x -> either (const GT) (right x) b) a

instance Show2 Either where
  liftShowsPrec2 left _ right _ context = either (showsUnaryWith left "Left" context) (showsUnaryWith right "Right" context)

instance Read2 Either where
  liftReadPrec2 left _ right _ = readData (readUnaryWith left "Left" Left +++ readUnaryWith right "Right" Right)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ context (Const x) = showsUnaryWith one "Const" context x

instance Read2 Const where
  liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Const" Const)

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 ((,) a) where liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Either a) where liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Const a) where liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq1 Identity where liftEq same (Identity x) (Identity y) = same x y
instance Ord1 Identity where liftCompare order (Identity x) (Identity y) = order x y
instance Show1 Identity where liftShowsPrec one _ context (Identity x) = showsUnaryWith one "Identity" context x
instance Read1 Identity where liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Eq1 Down where liftEq same (Down x) (Down y) = same x y
instance Ord1 Down where liftCompare order (Down x) (Down y) = order x y
instance Show1 Down where liftShowsPrec one _ context (Down x) = showsUnaryWith one "Down" context x
instance Read1 Down where liftReadPrec one _ = readData (readUnaryWith one "Down" Down)

instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ _ _ = showString "Proxy"
instance Read1 Proxy where liftReadPrec _ _ = parens (Proxy <$ expectWord "Proxy")
