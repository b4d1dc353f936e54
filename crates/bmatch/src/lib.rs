//! Maximum weight bipartite b-matching by auction, with a certificate for every answer.
