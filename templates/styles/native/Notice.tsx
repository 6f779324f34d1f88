import {
  Pressable,
  StyleSheet,
  Text,
  useColorScheme,
  View,
} from 'react-native';

interface Props {
  size: 'app' | 'page' | 'widget';
  title: string;
  message?: string | undefined;
  actions: { label: string; run: () => void }[];
  details?: string;
}

/** How the fallbacks look. Swap in your design system here. */
export function Notice({ size, title, message, actions, details }: Props) {
  const { color, backgroundColor } =
    useColorScheme() === 'dark' ? palette.dark : palette.light;
  const shape = size === 'widget' ? styles.widget : styles.screen;
  return (
    <View
      accessibilityRole="alert"
      accessibilityLiveRegion="assertive"
      style={[styles.notice, shape, { backgroundColor }]}
    >
      <Text style={[styles.title, { color }]}>{title}</Text>
      {message ? <Text style={[styles.text, { color }]}>{message}</Text> : null}
      {actions.map(({ label, run }) => (
        <Pressable
          key={label}
          accessibilityRole="button"
          style={[styles.button, { borderColor: color }]}
          onPress={() => run()}
        >
          <Text style={{ color }}>{label}</Text>
        </Pressable>
      ))}
      {details ? (
        <Text numberOfLines={8} style={[styles.details, { color }]}>
          {details}
        </Text>
      ) : null}
    </View>
  );
}

const palette = {
  light: { color: '#111827', backgroundColor: '#ffffff' },
  dark: { color: '#f3f4f6', backgroundColor: '#111827' },
};

const styles = StyleSheet.create({
  notice: { alignItems: 'center', justifyContent: 'center', gap: 12 },
  screen: { flex: 1, padding: 32 },
  widget: { padding: 16, borderRadius: 12 },
  title: { fontSize: 18, fontWeight: '600', textAlign: 'center' },
  text: { textAlign: 'center' },
  button: { padding: 12, borderWidth: 1, borderRadius: 8 },
  details: { fontSize: 12 },
});
