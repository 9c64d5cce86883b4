"""Expression trees and the ways of writing them. Knows nothing of finance or Django."""
