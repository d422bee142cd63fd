module System.FilePath.Posix (FilePath, module System.FilePath.Posix) where

import Data.List (dropWhileEnd, intercalate, isPrefixOf, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break isSearchPathSeparator text of
  (entry, rest) -> (if null entry then "." else entry) : if null rest then [] else splitSearchPath (tail rest)

getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

splitExtension, splitExtensions :: FilePath -> (String, String)
splitExtension path = case break isExtSeparator (reverse (takeFileName path)) of
  (_, []) -> (path, "")
  (ending, _) -> splitAt (length path - length ending - 1) path
splitExtensions path = (dropWhileEnd (/= '/') path ++ stem, extensions)
  where (stem, extensions) = break isExtSeparator (takeFileName path)

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = path ++ if null extension || "." `isPrefixOf` extension then extension else '.' : extension
(<.>) = addExtension
replaceExtension path = addExtension (dropExtension path)
(-<.>) = replaceExtension
replaceExtensions path = addExtension (dropExtensions path)

hasExtension :: FilePath -> Bool
hasExtension = any isExtSeparator . takeFileName

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (if "." `isPrefixOf` extension then extension else '.' : extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = reverse <$> stripPrefix (reverse ("" <.> extension)) (reverse path)

splitFileName, splitDrive :: FilePath -> (String, String)
splitFileName path = case dropWhileEnd (/= '/') path of
  "" -> ("./", path)
  folder -> (folder, drop (length folder) path)
splitDrive = span isPathSeparator

takeFileName, dropFileName, takeBaseName, takeDirectory, takeDrive, dropDrive :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>), joinDrive :: FilePath -> String -> FilePath
replaceFileName path name = dropWhileEnd (/= '/') path </> name
replaceBaseName path name = joinDrive (dropWhileEnd (/= '/') path) (name <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)
combine folder path = if isAbsolute path then path else joinDrive folder path
(</>) = combine
joinDrive front back = if null front || null back then front ++ back else addTrailingPathSeparator front ++ back

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath "" = []
splitPath path = case break isPathSeparator path of
  (name, rest) -> case span isPathSeparator rest of (slashes, later) -> (name ++ slashes) : splitPath later
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

hasDrive, isDrive, hasTrailingPathSeparator, isAbsolute, isRelative, isValid :: FilePath -> Bool
hasDrive = isAbsolute
isDrive path = not (null path) && all isPathSeparator path
hasTrailingPathSeparator = ("/" `isSuffixOf`)
isAbsolute = ("/" `isPrefixOf`)
isRelative = not . isAbsolute
isValid path = not (null path) && '\0' `notElem` path

addTrailingPathSeparator, dropTrailingPathSeparator, normalise, makeValid :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd isPathSeparator path
normalise path = if any (`isSuffixOf` path) ["/", "/."] then addTrailingPathSeparator plain else plain
  where
    plain = case take 1 (takeDrive path) ++ intercalate "/" (filter (/= ".") (splitDirectories (dropDrive path))) of
      "" -> "."
      other -> other
makeValid path = if null path then "_" else map (\c -> if c == '\0' then '_' else c) path

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath a b = dropTrailingPathSeparator (normalise a) == dropTrailingPathSeparator (normalise b)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = go (dropDrive root) (dropDrive path)
  where
    go "" rest = dropDrive rest
    go front rest
      | (a, others) <- component front, (b, later) <- component rest, equalFilePath a b = go others later
      | otherwise = path
    component text = dropDrive <$> break isPathSeparator (dropDrive text)
