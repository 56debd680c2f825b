"""The effectiveness of measuring systems that degrade before they fail."""
