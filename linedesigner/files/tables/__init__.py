"""Task tables as engineers keep them: in text files, workbooks and the clipboard."""
