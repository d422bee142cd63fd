-- | The operations on immutable arrays of any layout, and the instances of 'Array'.
module Keen.Array.Immutable where

import Data.Foldable (Foldable (..))
import Data.Ix
import Keen.Array.Storage
import Keen.Builtin (ST)
import Keen.Containers.NFData
import Keen.Ix (safeIndex)
import Prelude

infixl 9 !, //

-- * Offsets

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let n = rangeSize limits in if n < 0 then errorWithoutStackTrace "Negative range size" else n

offsetIn :: (IArray a e, Ix i) => a i e -> i -> Int
offsetIn table i = safeIndex (unsafeBounds table) (count table) i
{-# INLINE offsetIn #-}

-- * Reading

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds = unsafeBounds

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements = count

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt = elementAt

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = elementAt table (offsetIn table i)
{-# INLINE (!) #-}

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = range . bounds

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = foldrElements (:) []

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

foldrElements :: IArray a e => (e -> b -> b) -> b -> a i e -> b
foldrElements f end !table = go 0
  where
    go i = if i < count table then withElement table i (\x -> f x (go (i + 1))) else end

-- * Building

missing :: e
missing = errorWithoutStackTrace "(Array.!): undefined array element"

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = build (allocate limits (safeRangeSize limits) missing >>= editAll poke entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits xs = build $ do
  table <- allocate limits (safeRangeSize limits) missing
  forOffsetsWith (count table) xs (poke table)
  return table

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f start limits entries =
  build (allocateFilled limits (safeRangeSize limits) start >>= editAll (combineAt f) entries)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // entries = build (copy table >>= editAll poke entries)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f table entries = build (copy table >>= editAll (combineAt f) entries)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap = mapElements

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

mapElements :: (IArray a x, IArray a e) => (x -> e) -> a i x -> a i e
mapElements f table = build $ do
  new <- allocate (unsafeBounds table) (count table) missing
  forOffsets (count table) (\i -> withElement table i (poke new i . f))
  return new

editAll :: (IArray a e, Ix i) => (a i e -> Int -> x -> ST s ()) -> [(i, x)] -> a i e -> ST s (a i e)
editAll edit entries !table = go entries
  where
    go [] = return table
    go ((i, x) : rest) = edit table (offsetIn table i) x >> go rest

combineAt :: IArray a e => (e -> x -> e) -> a i e -> Int -> x -> ST s ()
combineAt f table i x = peek table i >>= \old -> poke table i $! f old x

-- * Instances

equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays a b
  | count a == 0 = count b == 0
  | otherwise = bounds a == bounds b && and [elementAt a i == elementAt b i | i <- [0 .. count a - 1]]

compareArrays :: (IArray a e, Ix i, Ord e) => a i e -> a i e -> Ordering
compareArrays a b = compare (assocs a) (assocs b)

showsIArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsIArray precedence table = showParen (precedence > 9) $
  showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table)

readsIArray :: (IArray a e, Ix i, Read i, Read e) => Int -> ReadS (a i e)
readsIArray precedence = readParen (precedence > 10) $ \text ->
  [ (array limits entries, rest)
    | ("array", afterName) <- lex text,
      (limits, afterLimits) <- readsPrec 11 afterName,
      (entries, rest) <- readsPrec 11 afterLimits
  ]

instance (Ix i, Eq e) => Eq (Array i e) where
  (==) = equalArrays

instance (Ix i, Ord e) => Ord (Array i e) where
  compare = compareArrays

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec = showsIArray

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec = readsIArray

instance Functor (Array i) where
  fmap = mapElements

instance Foldable (Array i) where
  foldr = foldrElements
  foldl' f start !table = go start 0
    where
      go !done i = if i < count table then withElement table i (\x -> go (f done x) (i + 1)) else done
  length = count
  null table = count table == 0
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Ix i => Traversable (Array i) where
  traverse f table = listArray (bounds table) <$> traverse f (elems table)

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf = liftRnf rnf

instance NFData i => NFData1 (Array i) where
  liftRnf = liftRnf2 rnf

instance NFData2 Array where
  liftRnf2 bound element table@(Array low high _ _) = bound low `seq` bound high `seq` liftElements element table
