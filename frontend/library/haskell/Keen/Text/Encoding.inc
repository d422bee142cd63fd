-- The encodings that follow from decodeUtf8With and from lists of bytes, for strict or lazy types.

decodeUtf8, decodeUtf8Lenient, decodeLatin1, decodeASCII :: ByteString -> Text
decodeUtf8 bytes = decodeUtf8With strictDecode bytes
decodeUtf8Lenient bytes = decodeUtf8With lenientDecode bytes
decodeLatin1 bytes = Text.pack (map (chr . fromIntegral) (Bytes.unpack bytes))
decodeASCII bytes = if Bytes.all (< 0x80) bytes then decodeUtf8 bytes else error "decodeASCII: detected non-ASCII codepoint"

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = unsafePerformIO (try (let text = decodeUtf8 bytes in text <$ evaluate (rnf text)))

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder text = BYTES_BUILDER (encodeUtf8 text)

encodeUtf8BuilderEscaped :: BoundedPrim Word8 -> Text -> Builder
encodeUtf8BuilderEscaped escape text = primMapListBounded (condB (< 0x80) escape (liftFixedToBounded word8)) (Bytes.unpack (encodeUtf8 text))

#define ENCODING(name, size, order) \
  encode/**/name :: Text -> ByteString; \
  encode/**/name text = Bytes.pack (encodeUnits size order (Text.unpack text)); \
  decode/**/name/**/With :: OnDecodeError -> ByteString -> Text; \
  decode/**/name/**/With onError bytes = Text.pack (decodeUnits size order onError (Bytes.unpack bytes)); \
  decode/**/name :: ByteString -> Text; \
  decode/**/name = decode/**/name/**/With strictDecode
ENCODING(Utf16LE, 2, id)
ENCODING(Utf16BE, 2, reverse)
ENCODING(Utf32LE, 4, id)
ENCODING(Utf32BE, 4, reverse)
