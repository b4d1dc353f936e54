//! A stable sort in linear time, for the algorithms whose bounds have no room for a logarithm.

/// Sorts by one byte of the key at a time, from the lowest, skipping those in which all keys agree.
pub(crate) fn sort_by_key<T: Copy>(items: &mut [T], scratch: &mut Vec<T>, key: impl Fn(&T) -> u64) {
    let first = items.first().map_or(0, &key);
    let varying = items
        .iter()
        .fold(0, |bits, item| bits | (key(item) ^ first));
    for shift in (0..u64::BITS).step_by(8) {
        if (varying >> shift) as u8 == 0 {
            continue;
        }
        let digit = |item: &T| usize::from((key(item) >> shift) as u8);
        let mut next = [0u32; 256];
        items.iter().for_each(|item| next[digit(item)] += 1);
        let mut total = 0;
        for slot in &mut next {
            total += std::mem::replace(slot, total);
        }
        scratch.clear();
        scratch.extend_from_slice(items);
        for item in scratch.iter() {
            let slot = &mut next[digit(item)];
            items[*slot as usize] = *item;
            *slot += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        for length in [0, 1, 2, 300] {
            for mask in [0, 3, 0x0100_00f0_0000, u64::MAX] {
                let item = |place| (random.random::<u64>() & mask, place);
                let mut items: Vec<_> = (0..length).map(item).collect();
                let mut expected = items.clone();
                expected.sort_by_key(|item| item.0);
                super::sort_by_key(&mut items, &mut Vec::new(), |item| item.0);
                assert_eq!(items, expected);
            }
        }
    }
}
