//! Each operation of a back end.

use std::{any::type_name, array};

use gapless_graph::Random;

use crate::{colorings::bundle::low_half, vectors::OFFSET_TABLE};

/// Words of every density, some of them zero.
fn words(random: &mut Random) -> [u64; 8] {
    array::from_fn(|_| (0..random.below(9)).fold(random.bits(), |word, _| word & random.bits()))
}

/// A bit for each true answer.
fn bits(answers: impl IntoIterator<Item = bool>) -> u64 {
    (0..)
        .zip(answers)
        .map(|(place, answer)| u64::from(answer) << place)
        .sum()
}

on_every_backend! {
    fn arithmetic_on_words_is_that_of_integers<V>(seed in 0..300) {
        let mut random = Random::new(seed);
        let [a, b, c] = [(); 3].map(|()| words(&mut random));
        let [x, y, z] = [a, b, c].map(V::from_words);
        let check = |fast: V, plain: &dyn Fn(usize) -> u64| {
            assert_eq!(fast.words(), array::from_fn(plain), "seed {seed}");
        };
        check(x.plus(y), &|i| a[i].wrapping_add(b[i]));
        check(x.minus(y), &|i| a[i].wrapping_sub(b[i]));
        let shift = random.below(64) as u32;
        check(x.shift_left(shift), &|i| a[i] << shift);
        check(x.shift_right(shift), &|i| a[i] >> shift);
        let lossless = V::from_words(array::from_fn(|i| a[i] >> (b[i] % 64)));
        check(lossless.shift_each(y), &|i| a[i] >> (b[i] % 64) << (b[i] % 64));
        check(V::from_words(a.map(|word| 1 << (word % 64))).bit_places(), &|i| a[i] % 64);
        check(x.bit_counts(), &|i| a[i].count_ones().into());
        check(x.choose(y, z), &|i| if a[i] == 0 { c[i] } else { b[i] });
        check(x.select(y, z), &|i| (a[i] & b[i]) | (!a[i] & c[i]));
        check(x.logic::<0x1e>(y, z), &|i| a[i] ^ (b[i] | c[i]));
        check(x.swap_halves(), &|i| a[(i + 4) % 8]);
    }
}

on_every_backend! {
    fn masks_and_lists_name_the_right_words_and_bytes<V>(seed in 0..300) {
        let mut random = Random::new(seed);
        let [a, b] = [(); 2].map(|()| words(&mut random));
        let bytes = [a, b].map(|words| array::from_fn(|i| words[i / 8].to_le_bytes()[i % 8]));
        let vector = V::from_words(a);
        assert_eq!(u64::from(vector.nonzero()), bits(a.map(|word| word != 0)));
        let eight = [(); 8].map(|()| words(&mut random).map(|word| word & 0xff << (8 * random.below(8))));
        let are_nonzero = bits(eight.as_flattened().iter().map(|&word| word != 0));
        assert_eq!(V::nonzero_each(&eight.map(V::from_words)), are_nonzero);
        assert_eq!(vector.top_bits(), bits(bytes[0].map(|byte| byte >= 128)));
        assert_eq!(V::zero_bytes(&bytes[0]), bits(bytes[0].map(|byte| byte == 0)));
        let one_word = V::from_words(array::from_fn(|i| if i as u64 == seed % 8 { a[i] } else { 0 }));
        assert_eq!(one_word.any(), a[seed as usize % 8] != 0);
        assert_eq!(one_word.summary() != 0, one_word.any());

        let (chosen, mut packed) = (seed as u8, [0; 8]);
        vector.write_chosen(chosen, &mut packed);
        let plain: Vec<_> = (0..8).filter(|i| chosen >> i & 1 == 1).map(|i| a[i]).collect();
        assert_eq!(packed[..plain.len()], plain);

        let (chosen, mut listed) = (b[0] ^ (seed % 2).wrapping_neg(), [0; 64]);
        let count = V::list_bytes(chosen, &bytes, 0x300_0500, &mut listed);
        let number = |i: usize| 0x300_0500 + (u32::from(bytes[0][i]) << 16) + u32::from(bytes[1][i]);
        let plain: Vec<_> = (0..64).filter(|i| chosen >> i & 1 == 1).map(number).collect();
        assert_eq!(listed[..count], plain);

        let table: [V; OFFSET_TABLE] = array::from_fn(|place| V::splat(place as u64));
        let place = 1023 - random.below(4) * random.below(341);
        assert_eq!(V::at_offset(&table, 64 * place as u16).words(), [place as u64; 8]);
    }
}

on_every_backend! {
    fn meetings_are_never_invented_and_seldom_missed<V>(seed in 0..20) {
        let mut random = Random::new(seed);
        let mut sparse = || (0..5).fold(!0, |word, _| word & random.bits());
        let mut group = || [(); 8].map(|()| V::from_words([(); 8].map(|()| sparse())));
        let tiles = [(); 8].map(|()| [group(), group()]);
        let unswapped = random.bits();
        let meet = |[first, second]: &[[V; 8]; 2]| V::meetings(&V::interleave(first), &V::interleave(second), unswapped);
        let folded = V::fold(&tiles.each_ref().map(meet));
        for ([first, second], met) in tiles.iter().zip(folded.words()) {
            let pairs = || (0..64).map(|bit| (first[bit / 8], second[7 - bit % 8]));
            let opposite = bits(pairs().map(|(one, other)| (one.swap_halves() & other).any()));
            let same = bits(pairs().map(|(one, other)| (one & other).any()));
            assert_eq!(met & !(opposite | (same & unswapped)), 0, "seed {seed}");
            let one_way = bits(pairs().map(|(one, other)| (one.swap_halves() & other & low_half()).any()));
            // Only AVX2 tries just one way round.
            let tried = if type_name::<V>().ends_with("Avx2") { one_way } else { opposite };
            assert!((tried & !met).count_ones() <= 4, "seed {seed}");
        }
    }
}
