"""Results as text, layouts and data for the browser. Nothing here touches Streamlit."""
