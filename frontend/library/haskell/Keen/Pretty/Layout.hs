-- | Sets of layouts, and choosing the best of them (Hughes 1995).
module Keen.Pretty.Layout where

import Prelude

data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show)

-- | Every indentation is relative: to the end of the text before it, if there is any.
data Layouts
  = Blank
  | -- | A line break, and the lines after it.
    Break Layouts
  | -- | Text of the given width, and the rest of its line.
    Text TextDetails !Int Layouts
  | Indent !Int Layouts
  | -- | The same text in two ways. Every first line of the left is longer than any of the right.
    Choice Layouts Layouts
  | -- | No layout at all.
    Impossible

indent :: Int -> Layouts -> Layouts
indent !by layouts = case layouts of
  Indent more inner -> indent (by + more) inner
  Blank -> Blank
  Impossible -> Impossible
  _ -> if by == 0 then layouts else Indent by layouts

choice :: Layouts -> Layouts -> Layouts
choice Blank _ = Blank
choice wide narrow = Choice wide narrow

-- | Continues a line that already has text, where indentation means nothing.
continue :: Bool -> Layouts -> Layouts
continue _ Blank = Blank
continue spaced (Indent _ inner) = continue spaced inner
continue spaced layouts = if spaced then Text (Chr ' ') 1 layouts else layouts

beside :: Bool -> Layouts -> Layouts -> Layouts
beside spaced left right = go left
  where
    go Blank = right
    go (Break rest) = Break $! go rest
    go (Text piece width rest) = Text piece width (afterText rest)
    go (Indent by inner) = Indent by $! go inner
    go (Choice wide narrow) = Choice (go wide) (go narrow)
    go Impossible = Impossible
    afterText Blank = continue spaced right
    afterText rest = go rest

-- | Puts the second, indented, under the first. If they may overlap and the first's last line ends before the
-- second begins, the two share that line.
above :: Bool -> Layouts -> Int -> Layouts -> Layouts
above overlap upper !by lower = case upper of
  Blank -> indent by lower
  Break rest -> Break (above overlap rest by lower)
  Text piece width rest -> Text piece width $ case rest of
    Blank -> nextLine overlap (by - width) lower
    _ -> above overlap rest (by - width) lower
  Indent more inner -> Indent more (above overlap inner (by - more) lower)
  Choice wide narrow -> Choice (above overlap wide by lower) (above overlap narrow by lower)
  Impossible -> Impossible

nextLine :: Bool -> Int -> Layouts -> Layouts
nextLine _ !_ Blank = Blank
nextLine overlap by (Indent more inner) = nextLine overlap (by + more) inner
nextLine overlap by layouts
  | overlap && by > 0 = Text (Str (replicate by ' ')) by layouts
  | otherwise = Break (indent by layouts)

-- | Only the layout that is a single line.
singleLine :: Layouts -> Layouts
singleLine (Break _) = Impossible
singleLine (Text piece width rest) = Text piece width (singleLine rest)
singleLine (Indent by inner) = Indent by (singleLine inner)
singleLine (Choice wide _) = singleLine wide
singleLine end = end

-- | Lays out a first item and what follows it. Where the item turns out to be one line, @afterLine@ goes on
-- from its end; where it is several, @stacked@ goes under it. Each is told how far away the item's margin is.
followedBy :: (Int -> Layouts) -> (Int -> Layouts) -> Layouts -> Layouts -> Int -> Layouts
followedBy afterBlank afterLine stacked = start
  where
    start item !margin = case item of
      Blank -> afterBlank margin
      Break rest -> Break (above True rest margin stacked)
      Text piece width rest -> Text piece width (midLine rest (margin - width))
      Indent by inner -> Indent by (start inner (margin - by))
      Choice wide narrow -> Choice (start wide margin) (above True narrow margin stacked)
      Impossible -> Impossible
    midLine Blank margin = afterLine margin
    midLine (Indent _ inner) margin = midLine inner margin
    midLine item margin = start item margin

-- | Fills lines with as many items as fit.
fill :: Bool -> [Layouts] -> Layouts
fill _ [] = Blank
fill spaced (first : later) = from first later 0
  where
    from item rest = followedBy (`indent` stacked) (afterLine rest stacked) stacked item
      where
        stacked = fill spaced rest
    afterLine [] _ _ = Blank
    afterLine (Blank : rest) stacked margin = afterLine rest stacked margin
    afterLine (item : rest) stacked margin =
      choice
        (continue spaced (from (unindented (singleLine item)) rest (margin - fromEnum spaced)))
        (nextLine True margin stacked)
    unindented (Indent _ inner) = inner
    unindented item = item

-- | Resolves each choice in favour of the longer line, if that fits in the width and the ribbon.
best :: Int -> Int -> Layouts -> Layouts
best pageWidth ribbon = line pageWidth
  where
    line !width layouts = case layouts of
      Break rest -> Break (line width rest)
      Text piece n rest -> Text piece n (midLine width n rest)
      Indent by inner -> Indent by (line (width - by) inner)
      Choice wide narrow -> prefer width 0 (line width wide) (line width narrow)
      end -> end
    midLine !width !used layouts = case layouts of
      Break rest -> Break (line (width - used) rest)
      Text piece n rest -> Text piece n (midLine width (used + n) rest)
      Indent _ inner -> midLine width used inner
      Choice wide narrow -> prefer width used (midLine width used wide) (midLine width used narrow)
      end -> end
    prefer width used wide narrow = if fits (min width ribbon - used) wide then wide else narrow

fits :: Int -> Layouts -> Bool
fits room _ | room < 0 = False
fits room (Text _ width rest) = fits (room - width) rest
fits _ Impossible = False
fits _ _ = True

-- | Whether there is any layout, judging by the first line.
isPossible :: Layouts -> Bool
isPossible (Text _ _ rest) = isPossible rest
isPossible (Indent _ inner) = isPossible inner
isPossible (Choice wide narrow) = isPossible wide || isPossible narrow
isPossible Impossible = False
isPossible _ = True
