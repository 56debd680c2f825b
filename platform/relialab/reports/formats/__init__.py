"""The file formats. ``docx`` and ``pdf`` each have ``write(document, progress) -> bytes``.

Both follow section 6 of Borovikov's 2008 manual, which is GOST 2.105.
"""
