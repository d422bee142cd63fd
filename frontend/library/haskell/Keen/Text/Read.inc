-- Reading numbers from a strict or a lazy Text.

type Reader a = Text -> Either String (a, Text)

-- | Digits in a base. A long number is read by halves, which keeps the time below quadratic.
digitsOf :: Num a => Int -> (Char -> Bool) -> String -> Reader a
digitsOf base isWanted complaint text = case Text.span isWanted text of
  (digits, rest) -> if Text.null digits then Left complaint else let !n = valueOf digits in Right (n, rest)
  where
    valueOf digits
      | Text.compareLength digits 15 /= GT = fromIntegral (Text.foldl' (\n c -> base * n + digitToInt c) 0 digits)
      | otherwise =
          let half = Text.length digits `quot` 2
           in valueOf (Text.dropEnd half digits) * fromIntegral base ^ half + valueOf (Text.takeEnd half digits)

decimal, hexadecimal :: Integral a => Reader a
decimal text = digitsOf 10 isDigit "input does not start with a digit" text
hexadecimal text = digitsOf 16 isHexDigit "input does not start with a hexadecimal digit" digits
  where digits = if Text.unpack (Text.take 2 text) `elem` ["0x", "0X"] then Text.drop 2 text else text

signed :: Num a => Reader a -> Reader a
signed reader text = case Text.uncons text of
  Just ('-', rest) -> reader rest >>= \(n, left) -> Right (negate n, left)
  Just ('+', rest) -> reader rest
  _ -> reader text

-- | Takes the way to join the whole part, the digits after the point, and the power of ten that those are a share of.
fractional :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
fractional joined = signed $ \text -> do
  (whole, afterWhole) <- decimal text
  let (share, afterShare) = optional "." decimal afterWhole
      (power, rest) = optional "eE" (signed decimal) afterShare
      !mantissa = if share == 0 then fromInteger whole else joined whole share (10 ^ placesIn afterWhole)
      !value = if power == (0 :: Int) then mantissa else mantissa * 10 ^^ power
  Right (value, rest)
  where
    placesIn text = Text.length (Text.takeWhile isDigit (Text.drop 1 text))
    optional :: Num n => String -> Reader n -> Text -> (n, Text)
    optional marks reader text = case Text.uncons text of
      Just (mark, rest) | mark `elem` marks, Right found <- reader rest -> found
      _ -> (0, text)

rational :: Fractional a => Reader a
rational = fractional (\whole share unit -> fromRational (fromInteger whole + share % unit))

double :: Reader Double
double = fractional (\whole share unit -> fromInteger whole + fromInteger share / fromInteger unit)
