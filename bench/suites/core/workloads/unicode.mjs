import { int, list, model, string } from '../shape.mjs';

const languages = {
  ja: ['今日は', '天気が', 'とても', '良いので', '公園を', '散歩しました。', '東京', 'ありがとう'],
  ru: ['сегодня', 'хорошая', 'погода', 'мы', 'гуляли', 'в', 'парке', 'спасибо'],
  ar: ['اليوم', 'الطقس', 'جميل', 'ذهبنا', 'إلى', 'الحديقة', 'شكرا'],
  fr: ['déjà', 'été', 'très', 'belle', 'journée', 'à', 'la', 'forêt', 'garçon', 'où'],
};
const extras = ['🎉', '👍🏽', '🌸', '"ok"', '\n', '#2024'];

const Post = model('Post', { id: int, language: string, author: string, text: string, topics: list(string) });

function post(random) {
  const language = random.pick(Object.keys(languages));
  const word = () => random.pick(languages[language]);
  return {
    id: random.int(1, 1e9),
    language,
    author: `${word()} ${word()}`,
    text: random.list(5, 40, () => (random.chance(0.06) ? random.pick(extras) : word())).join(' '),
    topics: random.list(0, 3, word),
  };
}

export default {
  name: 'unicode',
  about: 'posts in four scripts, with emoji and escapes',
  type: model('Feed', { page: int, posts: list(Post) }),
  documents: (random) =>
    Array.from({ length: 16 }, (_, page) => ({ page, posts: random.list(36, 44, () => post(random)) })),
};
