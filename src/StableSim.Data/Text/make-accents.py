"""Writes accents.txt, the table of Accents.cs, from the Unicode Character Database that Python carries.

Each line is a character of the basic plane, in hexadecimal, then one of:
  c CLASS     its canonical combining class
  = A B       it decomposes into A and B, which compose to it again
  > A [B]     it decomposes, and is never composed
"""
import unicodedata
from pathlib import Path

lines = []
for code in range(0x10000):
    character, parts = chr(code), unicodedata.decomposition(chr(code))
    if unicodedata.combining(character):
        lines.append(f"{code:04X} c {unicodedata.combining(character):X}")
    if parts and not parts.startswith("<") and all(len(part) == 4 for part in parts.split()):
        lines.append(f"{code:04X} {'=' if unicodedata.is_normalized('NFC', character) else '>'} {parts}")
Path(__file__).with_name("accents.txt").write_text("\n".join(lines) + "\n")
