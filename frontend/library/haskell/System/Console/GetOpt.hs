module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : map render rows)
  where
    rows = concatMap rowsOf options
    render (short, long, help) = concatMap ("  " ++) [padded shortWidth short, padded longWidth long, help]
    padded width text = take width (text ++ repeat ' ')
    shortWidth = maximum [length short | (short, _, _) <- rows]
    longWidth = maximum [length long | (_, long, _) <- rows]

rowsOf :: OptDescr a -> [(String, String, String)]
rowsOf (Option letters names argument help) =
  zip3 (listed short letters) (listed long names) (if null help then [""] else lines help)
  where
    listed spell items = intercalate ", " (map spell items) : repeat ""
    short letter = '-' : letter : placeholder " " ""
    long name = "--" ++ name ++ placeholder "=" "="
    placeholder beforeRequired beforeOptional = case argument of
      NoArg _ -> ""
      ReqArg _ name -> beforeRequired ++ name
      OptArg _ name -> "[" ++ beforeOptional ++ name ++ "]"

getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (values, operands, mistakes ++ map complaint unknown)
  where
    (values, operands, unknown, mistakes) = getOpt' order options arguments
    complaint flag = "unrecognized option `" ++ flag ++ "'\n"

getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Value x <- items], [x | Operand x <- items], [x | Unknown x <- items], [x | Mistake x <- items])
  where items = scan order options arguments

data Item a = Value a | Operand String | Unknown String | Mistake String

scan :: ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
scan order options = go
  where
    go [] = []
    go ("--" : rest) = map operand rest
    go (('-' : '-' : text) : rest) = long (break (== '=') text) rest
    go (('-' : letter : attached) : rest) = short letter attached rest
    go arguments | RequireOrder <- order = map operand arguments
    go (word : rest) = operand word : go rest

    operand word = case order of
      ReturnInOrder wrap -> Value (wrap word)
      _ -> Operand word

    long (name, attached) rest = case (candidates, drop 1 attached <$ take 1 attached) of
      ([], _) -> Unknown (flag ++ attached) : go rest
      ([Option _ _ (NoArg _) _], [_]) -> mistake flag "doesn't allow an argument\n" : go rest
      ([Option _ _ argument _], given) -> taking flag argument given rest
      _ -> ambiguous flag candidates : go rest
      where
        flag = "--" ++ name
        named matches = [option | option@(Option _ names _ _) <- options, any matches names]
        candidates = if null (named (== name)) then named (name `isPrefixOf`) else named (== name)

    short letter attached rest = case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
      [] -> Unknown flag : go later
      [Option _ _ (NoArg value) _] -> Value value : go later
      [Option _ _ argument _] -> taking flag argument [attached | not (null attached)] rest
      several -> ambiguous flag several : go rest
      where
        flag = ['-', letter]
        later = ['-' : attached | not (null attached)] ++ rest

    -- The argument that is attached to the flag, if there is one, is the only element of a list.
    taking _ (NoArg value) _ rest = Value value : go rest
    taking _ (OptArg wrap _) given rest = Value (wrap (foldr (const . Just) Nothing given)) : go rest
    taking flag (ReqArg wrap name) given rest = case given ++ rest of
      word : later -> Value (wrap word) : go later
      [] -> [mistake flag ("requires an argument " ++ name ++ "\n")]

    ambiguous flag several = mistake flag (usageInfo "is ambiguous; could be one of:" several)
    mistake flag problem = Mistake ("option `" ++ flag ++ "' " ++ problem)
