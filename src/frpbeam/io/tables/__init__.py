"""Text files and workbooks as tables, whatever they hold."""
