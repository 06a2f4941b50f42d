"""The catalogue of optimisers, in folders by mechanism, and the operators that they share."""
