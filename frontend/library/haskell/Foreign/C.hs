module Foreign.C (module Exported) where

import Foreign.C.Error as Exported
import Foreign.C.String as Exported
import Foreign.C.Types as Exported
