"""What is handed to others: PDF, pictures, workbooks and CAD drawings."""
