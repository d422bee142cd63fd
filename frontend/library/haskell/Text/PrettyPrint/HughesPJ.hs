-- | The pretty printer of Hughes and Peyton Jones.
module Text.PrettyPrint.HughesPJ
  ( Doc, TextDetails (..), Style (..), Mode (..), empty, isEmpty, char, text, ptext, sizedText, zeroWidthText, int,
    integer, float, double, rational, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace,
    rbrace, parens, brackets, braces, quotes, doubleQuotes, maybeParens, maybeBrackets, maybeBraces, maybeQuotes,
    maybeDoubleQuotes, (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate,
    style, render, renderStyle, fullRender
  )
where

import Data.String (IsString (..))
import Keen.Containers.NFData
import Keen.Pretty.Layout
import Prelude hiding ((<>))
import qualified Prelude

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | Joins are kept until the layouts are needed, so that a chain nested to the left is not quadratic.
data Doc = Ready Layouts | Beside !Bool Doc Doc | Above !Bool Doc Doc

layouts :: Doc -> Layouts
layouts (Ready ready) = ready
layouts (Beside spaced left right) = before spaced left (layouts right)
  where
    before gap (Beside inner a b) rest | gap == inner = before inner a $! before gap b rest
    before gap doc rest = beside gap (layouts doc) rest
layouts (Above overlap upper lower) = over overlap upper (layouts lower)
  where
    over tight (Above inner a b) rest = over inner a (over tight b rest)
    over tight doc rest = above tight (layouts doc) 0 rest

instance Semigroup Doc where
  (<>) = (<>)

instance Monoid Doc where
  mempty = empty

instance IsString Doc where
  fromString = text

instance Show Doc where
  showsPrec _ doc rest = fullRender (mode style) (lineLength style) (ribbonsPerLine style) txtPrinter rest doc

instance Eq Doc where
  a == b = render a == render b

-- * Text

empty :: Doc
empty = Ready Blank

isEmpty :: Doc -> Bool
isEmpty (Ready Blank) = True
isEmpty _ = False

char :: Char -> Doc
char c = Ready (Text (Chr c) 1 Blank)

text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = Ready (Text (PStr string) (length string) Blank)
zeroWidthText = sizedText 0

sizedText :: Int -> String -> Doc
sizedText width string = Ready (Text (Str string) width Blank)

int :: Int -> Doc
int = text . show

integer :: Integer -> Doc
integer = text . show

float :: Float -> Doc
float = text . show

double :: Double -> Doc
double = text . show

rational :: Rational -> Doc
rational = text . show

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens wanted = if wanted then parens else id
maybeBrackets wanted = if wanted then brackets else id
maybeBraces wanted = if wanted then braces else id
maybeQuotes wanted = if wanted then quotes else id
maybeDoubleQuotes wanted = if wanted then doubleQuotes else id

-- * Combining

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
(<>) = joined (Beside False)
(<+>) = joined (Beside True)
($$) = joined (Above True)
($+$) = joined (Above False)

joined :: (Doc -> Doc -> Doc) -> Doc -> Doc -> Doc
joined join a b
  | isEmpty b = a
  | isEmpty a = b
  | otherwise = join a b

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat = chain (Beside False)
hsep = chain (Beside True)
vcat = chain (Above True)
sep = Ready . lineOrStack True
cat = Ready . lineOrStack False
fsep = Ready . fill True . map layouts
fcat = Ready . fill False . map layouts

-- | Looks no further down the list than it must, so that output can start before the list ends.
chain :: (Doc -> Doc -> Doc) -> [Doc] -> Doc
chain join = foldr (\doc rest -> if isEmpty doc then rest else join doc rest) empty

lineOrStack :: Bool -> [Doc] -> Layouts
lineOrStack _ [] = Blank
lineOrStack spaced (first : later) = followedBy (`indent` lineOrStack spaced later) afterLine stacked (layouts first) 0
  where
    stacked = layouts (vcat later)
    inLine = singleLine (continue spaced (layouts (chain (Beside spaced) later)))
    afterLine margin = choice inLine (nextLine True margin stacked)

nest :: Int -> Doc -> Doc
nest by = Ready . indent by . layouts

hang :: Doc -> Int -> Doc -> Doc
hang heading by body = sep [heading, nest by body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- * Rendering

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show)

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render = renderStyle style

renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons txtPrinter ""

txtPrinter :: TextDetails -> String -> String
txtPrinter (Chr c) = (c :)
txtPrinter (Str string) = (string ++)
txtPrinter (PStr string) = (string ++)

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = case how of
  OneLineMode -> flush ' ' (\_ narrow -> narrow) (layouts doc)
  LeftMode -> flush '\n' (\wide narrow -> if isPossible wide then wide else narrow) (layouts doc)
  PageMode -> line 0 (best width ribbon (layouts doc))
  ZigZagMode -> line 0 (best maxBound ribbon (layouts doc))
  where
    ribbon = round (fromIntegral width / ribbons)
    gap = width - ribbon
    shift = gap `quot` 2
    newline = emit (Chr '\n')
    flush separator choose rest = case rest of
      Break next -> emit (Chr separator) (flush separator choose next)
      Text piece _ next -> emit piece (flush separator choose next)
      Indent _ next -> flush separator choose next
      Choice wide narrow -> flush separator choose (choose wide narrow)
      _ -> end
    line !column rest = case rest of
      Break next -> newline (line column next)
      Indent by next -> line (column + by) next
      Text {}
        | how == ZigZagMode && column >= gap -> zigzag '/' (indented (column - shift) rest)
        | how == ZigZagMode && column < 0 -> zigzag '\\' (indented (column + shift) rest)
        | otherwise -> indented column rest
      _ -> end
    zigzag stroke = newline . emit (Str (replicate shift stroke)) . newline
    indented column = emit (Str (replicate column ' ')) . midLine column
    midLine !column rest = case rest of
      Break next -> newline (line column next)
      Text piece n next -> emit piece (midLine (column + n) next)
      Indent _ next -> midLine column next
      _ -> end

instance NFData Doc where
  rnf doc = foldr seq () (render doc)

instance NFData TextDetails where
  rnf details = foldr seq () (txtPrinter details [])
